package own.idiom_counted_loops;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;

class Loops {
  void run(JavaPairRDD<String, Long> sales) {
    sales.groupByKey().mapValues(all -> { // expect: group-by-key-aggregation
      List<Long> copy = new ArrayList<>();
      for (Long one : all) copy.add(one);
      long sum = 0;
      for (int i = 0; i < copy.size(); i++) sum += copy.get(i);
      return sum;
    }).saveAsTextFile("sums");
    sales.groupByKey().mapValues(all -> { // clean: group-by-key-aggregation
      List<Long> copy = new ArrayList<>();
      for (Long one : all) copy.add(one);
      long weighted = 0;
      for (int i = 0; i < copy.size(); i++) weighted += i * copy.get(i);
      return weighted;
    }).saveAsTextFile("weighted");
    sales.groupByKey().mapValues(all -> { // clean: group-by-key-aggregation
      List<Long> copy = new ArrayList<>();
      for (Long one : all) copy.add(one);
      long gaps = 0;
      for (int i = 1; i < copy.size(); i++) gaps += Math.abs(copy.get(i) - copy.get(i - 1));
      return gaps;
    }).saveAsTextFile("gaps");
    sales.groupByKey().mapValues(all -> { // expect: group-by-key-aggregation
      long best = Long.MIN_VALUE;
      for (long one : all) {
        if (one <= best) continue;
        best = one;
      }
      return best;
    }).saveAsTextFile("best");
  }
}
