package reuse.frames;

import java.util.*;
import org.apache.spark.sql.*;

public class Frames {
  static final class Counted {
    private final Dataset<Row> rows;
    private Long size;

    Counted(Dataset<Row> rows) { this.rows = rows; }

    long size() {
      if (size == null) { size = rows.count(); }
      return size;
    }

    Dataset<Row> rows() { return rows; }
  }

  static Dataset<Row> loans(SparkSession spark) {
    return spark.table("loans").join(spark.table("readers"), "reader");
  }

  static void inMap(SparkSession spark) {
    Dataset<Row> all = loans(spark); // expect: uncached-reuse
    Map<String, Dataset<Row>> outputs = new LinkedHashMap<>();
    outputs.put("all", all);
    outputs.put("late", all.filter("late"));
    outputs.forEach((name, rows) -> rows.write().parquet(name));
  }

  static void inEntries(SparkSession spark) {
    Dataset<Row> all = loans(spark); // expect: uncached-reuse
    for (Map.Entry<String, Dataset<Row>> output : Map.of("all", all, "late", all.filter("late")).entrySet()) {
      output.getValue().write().parquet(output.getKey());
    }
  }

  static void inList(SparkSession spark) {
    Dataset<Row> all = loans(spark); // expect: uncached-reuse
    for (Dataset<Row> part : Arrays.asList(all.filter("late"), all.filter("lost"))) {
      part.write().mode("append").parquet("out");
    }
  }

  static void oneOfList(SparkSession spark) {
    Dataset<Row> all = loans(spark); // clean: uncached-reuse
    Arrays.asList(all.filter("late"), all.filter("lost")).get(0).write().parquet("out");
  }

  static long remembered(SparkSession spark) {
    Counted all = new Counted(loans(spark)); // clean: uncached-reuse
    return all.size() > 0 ? all.size() : -1;
  }

  static long countedAndWritten(SparkSession spark) {
    Counted all = new Counted(loans(spark)); // expect: uncached-reuse
    all.rows().write().parquet("out");
    return all.size();
  }

  static long cachedInside(SparkSession spark) {
    Counted all = new Counted(loans(spark).cache()); // clean: uncached-reuse
    all.rows().write().parquet("out");
    return all.size();
  }

  static long twoObjects(SparkSession spark) {
    Counted one = new Counted(loans(spark)); // clean: uncached-reuse
    Counted other = new Counted(spark.table("fines").distinct()); // clean: uncached-reuse
    other.rows().write().parquet("out");
    return one.size();
  }
}
