package cases.overwritedropspartitions;

import static org.apache.spark.sql.functions.*;

import java.util.*;
import org.apache.spark.sql.*;

public class Ferries {
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    String day = args[0];
    Dataset<Row> trips = spark.read().json(args[1]).withColumn("day", lit(day));
    trips.write().mode(SaveMode.Overwrite).partitionBy("port", "day").parquet(args[2]); // expect: overwrite-drops-partitions
    trips.write().mode(SaveMode.Overwrite).partitionBy("day").parquet(String.format("%s/%s", args[3], day)); // clean: overwrite-drops-partitions
    trips.write().mode(SaveMode.Overwrite).partitionBy("port").parquet(args[4]); // clean: overwrite-drops-partitions
    trips.write().mode(SaveMode.Append).partitionBy("day").parquet(args[5]); // clean: overwrite-drops-partitions
  }

  static void byMonth(Dataset<Row> trips, String out) {
    for (int month = 1; month <= 12; month++) {
      trips.filter(col("month").equalTo(month)).write().partitionBy("month").mode("overwrite").csv(out); // expect: overwrite-drops-partitions
      trips.filter(col("month").equalTo(month)).write().partitionBy("port").mode("overwrite").csv(out + "/" + month); // clean: overwrite-drops-partitions
    }
  }

  static void byFile(SparkSession spark, List<String> files, String out) {
    for (String file : files) {
      Dataset<Row> trips = spark.read().json(file);
      trips.write().partitionBy("port").mode("overwrite").format("parquet").save(out); // expect: overwrite-drops-partitions
    }
  }

  static void listedDays(Dataset<Row> trips, String out) {
    for (String port : Arrays.asList("Kiel", "Oslo")) {
      Dataset<Row> own = trips.where("port = '" + port + "'");
      own.write().partitionBy("port").mode("overwrite").parquet(out); // expect: overwrite-drops-partitions
      own.write().partitionBy("port").mode("overwrite").parquet(out + "-" + port); // clean: overwrite-drops-partitions
    }
  }

  static void grown(SparkSession spark, Dataset<Row> all, List<String> files, String out) {
    for (String file : files) {
      all = all.union(spark.read().json(file));
      all.write().partitionBy("port").mode("overwrite").parquet(out); // clean: overwrite-drops-partitions
    }
  }

  static void byDate(Dataset<Row> trips, java.time.LocalDate date, String out, Map<String, String> options) {
    Dataset<Row> dated = trips.select(col("*"), lit(date.getYear()).as("year"));
    dated.write().partitionBy("year").mode("overwrite").option("partitionOverwriteMode", "static").parquet(out); // expect: overwrite-drops-partitions
    dated.write().partitionBy("year").mode("overwrite").parquet(out + "/" + date); // clean: overwrite-drops-partitions
    dated.write().partitionBy("year").mode("overwrite").options(options).parquet(out + "-b"); // clean: overwrite-drops-partitions
  }

  static void eachBatch(SparkSession spark, String out) throws Exception {
    spark.readStream().table("trips").writeStream().foreachBatch((Dataset<Row> batch, Long id) -> {
      batch.write().partitionBy("port").mode("overwrite").parquet(out); // expect: overwrite-drops-partitions
      batch.write().partitionBy("port").mode("overwrite").parquet(out + "/" + id); // clean: overwrite-drops-partitions
    }).start();
  }
}
