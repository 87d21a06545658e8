package cases.emptycopies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

public class Weirs {
  void highest(JavaRDD<Integer> levels) {
    levels.foreachPartition(part -> {
      List<Integer> all = new ArrayList<>();
      part.forEachRemaining(all::add);
      System.out.println(Collections.max(all)); // expect: empty-partition-read
    });
  }

  void firstPositive(JavaRDD<Integer> levels) {
    levels.foreachPartition(part -> {
      List<Integer> all = new ArrayList<>();
      while (part.hasNext()) {
        int level = part.next();
        if (level < 0) {
          continue;
        }
        all.add(level);
      }
      System.out.println(all.get(0)); // expect: empty-partition-read
    });
  }

  void tested(JavaRDD<Integer> levels) {
    levels.foreachPartition(part -> {
      List<Integer> all = new ArrayList<>();
      part.forEachRemaining(all::add);
      if (all.isEmpty()) {
        return;
      }
      System.out.println(all.get(0)); // clean: empty-partition-read
    });
  }

  void withDefault(JavaRDD<Integer> levels) {
    levels.foreachPartition(part -> {
      List<Integer> all = new ArrayList<>();
      part.forEachRemaining(all::add);
      Collections.addAll(all, 0);
      System.out.println(all.get(0)); // clean: empty-partition-read
    });
  }
}
