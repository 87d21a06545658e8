package cases.overwriteofinputinsql;

import static org.apache.spark.sql.functions.*;

import java.util.*;
import org.apache.spark.sql.*;

public class Parcels {
  private static final String HOME = "/lake/parcels";

  static void throughViews(SparkSession spark) {
    spark.read().orc(HOME).createOrReplaceTempView("parcels");
    spark.sql("CREATE TEMP VIEW heavy AS SELECT * FROM parcels WHERE grams > 900");
    spark.table("heavy").write().mode(SaveMode.Overwrite).orc(HOME); // expect: overwrite-of-input
    spark.table("heavy").write().mode(SaveMode.Append).orc(HOME); // clean: overwrite-of-input
  }

  static void savedFromSql(SparkSession spark) {
    spark.sql("SELECT * FROM depot.routes").write().format("parquet").mode("overwrite").saveAsTable("depot.routes"); // expect: overwrite-of-input
    spark.sql("WITH vans AS (SELECT 1 AS id) SELECT * FROM vans").write().format("parquet").mode("overwrite").saveAsTable("vans"); // clean: overwrite-of-input
  }

  static void hiddenByView(SparkSession spark) {
    spark.read().json("/incoming").createOrReplaceTempView("stops");
    spark.table("stops").write().format("parquet").mode("overwrite").saveAsTable("stops"); // clean: overwrite-of-input
  }

  static void reassigned(SparkSession spark, String path) {
    Dataset<Row> rows = spark.read().option("header", true).csv(path);
    rows = rows.withColumn("seen", lit(true));
    rows.write().mode("overwrite").option("header", true).csv(path); // expect: overwrite-of-input
  }

  static void formatted(SparkSession spark, String root, String day) {
    String path = String.format("%s/day=%s", root, day);
    spark.read().parquet(path).write().mode("overwrite").parquet(path); // expect: overwrite-of-input
    spark.read().parquet(root + "/a").write().mode("overwrite").parquet(root + "/b"); // clean: overwrite-of-input
  }

  static void heldWriter(SparkSession spark) {
    DataFrameWriter<Row> writer = spark.read().parquet(HOME).write().mode(SaveMode.Overwrite);
    writer.parquet(HOME); // expect: overwrite-of-input
  }
}
