package cases.emptypartitions;

import java.util.*;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.ForeachPartitionFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

public class Piers {
  static void faults(JavaRDD<Integer> depths, Dataset<Row> rows) {
    depths.foreachPartition(part -> {
      int deepest = part.next(); // expect: empty-partition-read
      while (part.hasNext()) deepest = Math.max(deepest, part.next()); // clean: empty-partition-read
    });
    depths.foreachPartition(part -> {
      do {
        System.out.println(part.next()); // expect: empty-partition-read
      } while (part.hasNext());
    });
    rows.foreachPartition((ForeachPartitionFunction<Row>) part -> System.out.println(part.next())); // expect: empty-partition-read
    depths.foreachPartition(part -> StreamSupport.stream(Spliterators.spliteratorUnknownSize(part, 0), false)
        .max(Integer::compare).get()); // expect: empty-partition-read
  }

  static void lookAlikes(JavaRDD<Integer> depths) {
    depths.foreachPartition(part -> {
      if (!part.hasNext()) return;
      System.out.println(part.next()); // clean: empty-partition-read
    });
    depths.foreachPartition(part -> {
      for (; part.hasNext(); ) System.out.println(part.next()); // clean: empty-partition-read
    });
    depths.foreachPartition(part -> StreamSupport.stream(Spliterators.spliteratorUnknownSize(part, 0), false)
        .max(Integer::compare).orElse(0)); // clean: empty-partition-read
    depths.foreachPartition(part -> {
      try {
        System.out.println(part.next()); // clean: empty-partition-read
      } catch (NoSuchElementException e) {
        System.out.println("none");
      }
    });
  }
}
