package cases.appendwithoutwatermark;

import static org.apache.spark.sql.functions.*;

import org.apache.spark.sql.*;
import org.apache.spark.sql.streaming.*;

public class Tolls {
  private static Dataset<Row> passes(SparkSession spark) {
    return spark.readStream().format("rate").load();
  }

  private static void start(Dataset<Row> rows, String mode) throws Exception {
    rows.writeStream().outputMode(mode).format("console").start();
  }

  static void byMode(SparkSession spark, String configured) throws Exception {
    start(passes(spark).groupBy("value").count(), "append"); // expect: append-without-watermark
    start(passes(spark).groupBy("value").count(), "update"); // clean: append-without-watermark
    start(passes(spark).groupBy("value").count(), configured); // clean: append-without-watermark
  }

  static void byConstant(SparkSession spark) throws Exception {
    Dataset<Row> total = passes(spark).agg(sum("value")); // expect: append-without-watermark
    total.writeStream().outputMode(OutputMode.Append()).toTable("totals");
    Dataset<Row> highest = passes(spark).agg(max("value")); // clean: append-without-watermark
    highest.writeStream().outputMode(OutputMode.Complete()).toTable("highest");
  }

  static void setInPlace(SparkSession spark) throws Exception {
    DataStreamWriter<Row> writer = passes(spark).groupBy("value").count().writeStream(); // clean: append-without-watermark
    writer.outputMode("complete");
    writer.format("console").start();
  }

  static void staticSide(SparkSession spark) throws Exception {
    Dataset<Row> usual = spark.read().table("history").groupBy("value").count(); // clean: append-without-watermark
    passes(spark).join(usual, "value").writeStream().outputMode("append").toTable("compared");
  }
}
