package cases.overwriteofinput;

import static org.apache.spark.sql.functions.*;

import org.apache.spark.sql.*;

public class Stock {
  private final String home;
  private String from = "";
  private String to = "";

  public Stock(String home) {
    this.home = home;
  }

  void inPlace(SparkSession spark) {
    spark.read().orc(home).where("units > 0").write().mode(SaveMode.Overwrite).orc(this.home); // expect: overwrite-of-input
  }

  void beside(SparkSession spark, Stock other) {
    spark.read().orc(home).write().mode(SaveMode.Overwrite).orc(other.home); // clean: overwrite-of-input
    spark.read().orc(home).write().mode(SaveMode.Append).orc(home); // clean: overwrite-of-input
    spark.read().orc(from).write().mode(SaveMode.Overwrite).orc(to); // clean: overwrite-of-input
  }

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> items = spark.read().format("json").load(args[0]);
    items.write().mode("overwrite").json(args[1]); // clean: overwrite-of-input
    items.localCheckpoint().write().mode("overwrite").json(args[0]); // clean: overwrite-of-input
    items.groupBy("shelf").count().write().format("json").mode("overwrite").save(args[0]); // expect: overwrite-of-input
  }

  static void moved(SparkSession spark, String folder) {
    Dataset<Row> items = spark.read().parquet(folder);
    folder = folder + "-next";
    items.write().mode("overwrite").parquet(folder); // clean: overwrite-of-input
  }

  static void tables(SparkSession spark) {
    spark.table("stock").drop("old").write().format("parquet").mode("overwrite").saveAsTable("stock"); // expect: overwrite-of-input
    spark.table("stock").drop("old").write().format("iceberg").mode("overwrite").saveAsTable("stock"); // clean: overwrite-of-input
    spark.table("stock").write().mode("overwrite").parquet("stock"); // clean: overwrite-of-input
  }
}
