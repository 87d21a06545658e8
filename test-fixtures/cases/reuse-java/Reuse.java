package own.reuse_java;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.streaming.api.java.JavaDStream;

public class Reuse {
  static Dataset<Row> cleaned(SparkSession spark) { return spark.read().json("in").dropDuplicates("id"); }
  static void save(Dataset<Row> table, String path) { table.write().parquet(path); }
  static Dataset<Row> trimmed(Dataset<Row> table, String name) { return table.withColumn(name, functions.trim(functions.col(name))); } // expect: with-column-in-loop

  static void twice(SparkSession spark) {
    Dataset<Row> table = cleaned(spark);
    save(table, "a");
    save(table, "b"); // expect: uncached-reuse
  }

  static void separately(SparkSession spark) {
    save(cleaned(spark), "a");
    save(cleaned(spark), "b"); // clean: uncached-reuse
  }

  static void byMode(SparkSession spark, String mode) {
    Dataset<Row> table = cleaned(spark);
    if (mode.equals("csv")) table.write().csv("a");
    if (mode.equals("json")) table.write().json("a"); // clean: uncached-reuse
  }

  static void persisted(SparkSession spark) {
    Dataset<Row> table = cleaned(spark);
    table.persist(); // clean: unused-transformation
    table.count();
    table.write().csv("a"); // clean: uncached-reuse
  }

  static void rounds(JavaSparkContext sc, List<String> words) {
    JavaRDD<String> lower = sc.textFile("in").map(String::toLowerCase);
    for (String word : words) {
      lower.filter(line -> line.contains(word)).count(); // expect: uncached-reuse
    }
    JavaRDD<String> upper = sc.textFile("in").map(String::toUpperCase);
    for (String line : upper.take(5)) System.out.println(line); // clean: uncached-reuse
  }

  static Dataset<Row> columns(Dataset<Row> table, List<Dataset<Row>> others) {
    for (String name : table.columns()) table = trimmed(table, name);
    for (String name : List.of("a", "b")) table = table.withColumnRenamed(name, name + "2"); // clean: with-column-in-loop
    for (Dataset<Row> other : others) {
      other = other.withColumn("x", functions.lit(1)); // clean: with-column-in-loop
      other.show();
    }
    return table;
  }

  static void discards(Dataset<Row> table, JavaDStream<String> stream, SparkSession spark) {
    table.withColumn("x", functions.lit(1)); // expect: unused-transformation
    stream.foreachRDD(batch -> batch.map(String::trim)); // expect: unused-transformation
    spark.sql("DROP TABLE t"); // clean: unused-transformation
    table.createOrReplaceTempView("t"); // clean: unused-transformation
  }

  static boolean empties(JavaRDD<String> lines, Dataset<Row> table, List<String> names) {
    long rows = table.count(); // expect: count-for-emptiness
    long all = lines.count(); // clean: count-for-emptiness
    System.out.println(all);
    return rows < 1 || all == 0 || lines.count() > 1 || names.stream().count() == 0; // clean: count-for-emptiness
  }

  static void caches(JavaRDD<Map<String, Long>> maps, JavaRDD<long[]> arrays) {
    maps.cache(); // note: heavy-cached-records
    maps.persist(StorageLevel.MEMORY_ONLY_SER()); // clean: heavy-cached-records
    arrays.cache(); // clean: heavy-cached-records
  }
}
