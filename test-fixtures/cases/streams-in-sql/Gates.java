package cases.streamsinsql;

import static org.apache.spark.sql.functions.*;

import java.util.*;
import org.apache.spark.sql.*;

public class Gates {
  private static Dataset<Row> live(SparkSession spark) {
    return spark.readStream().format("rate").load();
  }

  static void inSql(SparkSession spark) throws Exception {
    live(spark).createOrReplaceTempView("gates");
    Dataset<Row> counts = spark.sql("SELECT value, count(*) FROM gates "
        + "GROUP BY value"); // expect: append-without-watermark
    counts.writeStream().format("console").start();
    spark.sql("SELECT DISTINCT value FROM gates").writeStream().toTable("a"); // expect: append-without-watermark
    spark.table("gates").groupBy("value").count().writeStream().toTable("b"); // expect: append-without-watermark
    spark.sql("SELECT max(value) FROM gates").writeStream().outputMode("complete").toTable("c"); // clean: append-without-watermark
    spark.sql("SELECT * FROM gates JOIN (SELECT value, count(*) FROM past GROUP BY value) USING (value)").writeStream().toTable("d"); // clean: append-without-watermark
    spark.sql("SELECT count(*) FROM gates WATERMARK timestamp DELAY OF INTERVAL 1 MINUTE GROUP BY window(timestamp, '1 hour')").writeStream().toTable("e"); // clean: append-without-watermark
  }

  static void marked(SparkSession spark) throws Exception {
    live(spark).withWatermark("timestamp", "1 minute").createOrReplaceTempView("marked");
    spark.sql("SELECT count(*) FROM marked GROUP BY window(timestamp, '1 hour')").writeStream().toTable("f"); // clean: append-without-watermark
  }

  static void laterInSql(SparkSession spark) throws Exception {
    live(spark).groupBy("value").count().createOrReplaceTempView("counts"); // expect: append-without-watermark
    spark.sql("SELECT * FROM counts WHERE count > 1").writeStream().toTable("g");
  }

  static void markThrownAway(SparkSession spark) throws Exception {
    Dataset<Row> gates = live(spark);
    gates.withWatermark("timestamp", "1 minute");
    gates.groupBy(window(col("timestamp"), "1 hour")).count().writeStream().format("parquet").start("/h"); // expect: append-without-watermark
  }

  static void selected(SparkSession spark) throws Exception {
    live(spark).selectExpr("count(*) AS seen").writeStream().toTable("i"); // expect: append-without-watermark
    live(spark).select(avg("value")).writeStream().outputMode("update").toTable("j"); // clean: append-without-watermark
    live(spark).distinct().writeStream().toTable("k"); // clean: append-without-watermark
  }

  static void eachBatch(SparkSession spark) throws Exception {
    live(spark).groupBy("value").count().writeStream() // expect: append-without-watermark
        .foreachBatch((Dataset<Row> batch, Long id) -> batch.show()).start();
  }

  static void heldWriter(SparkSession spark, String checkpoint) throws Exception {
    var writer = live(spark).groupBy("value").count().writeStream().format("console"); // expect: append-without-watermark
    if (checkpoint != null) {
      writer = writer.option("checkpointLocation", checkpoint);
    }
    writer.start();
  }

  static void modeOnOnePath(SparkSession spark, boolean whole) throws Exception {
    var writer = live(spark).groupBy("value").count().writeStream().format("console"); // clean: append-without-watermark
    if (whole) {
      writer = writer.outputMode("complete");
    }
    writer.start();
  }
}
