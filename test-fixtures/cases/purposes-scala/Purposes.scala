package purposes

import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._

class Purposes(spark: SparkSession, configPath: String, inputPath: String, debug: Boolean) {
  private def load(path: String): DataFrame = spark.read.csv(path)

  def collects(limit: Option[Int]): Unit = {
    spark.read.csv(inputPath).collect().foreach(println) // expect: unbounded-collect
    spark.read.csv("/conf/in/voyages").collect().foreach(println) // expect: unbounded-collect
    spark.read.csv("mappingResults").collect().foreach(println) // expect: unbounded-collect
    spark.table("voyages").filter(col("error").isNull).collect().foreach(println) // expect: unbounded-collect
    spark.read.csv(configPath).collect().foreach(println) // note: unbounded-collect
    load(configPath).collect().foreach(println) // note: unbounded-collect
    spark.sql("SELECT * FROM ops.dim_port").collect().foreach(println) // note: unbounded-collect
    spark.table("voyages").filter(col("error").isNotNull).collect().foreach(println) // note: unbounded-collect
    println(spark.table("ports").collect().map(_.getString(0)).toSet) // note: unbounded-collect
    spark.table("fleets").collect().foreach(fleet => load(fleet.getString(0)).write.parquet("a")) // note: unbounded-collect
    if (debug) spark.table("voyages").collect().foreach(println) // note: unbounded-collect
    val voyages = spark.table("voyages")
    val page = limit match { case Some(n) => voyages.limit(n); case None => voyages }
    page.collect().foreach(println) // note: unbounded-collect
  }

  private def write(data: DataFrame, files: Int): Unit =
    data.coalesce(files).write.csv("out") // clean: single-partition

  def funnels(): Unit = {
    write(spark.table("voyages"), 1) // expect: single-partition
    write(spark.table("voyages").limit(9), 1) // clean: single-partition
    write(spark.table("voyages"), 40) // clean: single-partition
    load(configPath).coalesce(1).write.csv("a") // note: single-partition
    spark.table("voyages").groupBy("ship").agg(sum("miles")).coalesce(1).write.csv("a") // expect: single-partition
    spark.table("voyages").groupBy("year", "status").count().coalesce(1).write.csv("a") // note: single-partition
    spark.table("voyages").groupBy("ship").agg(collect_list("log")).repartition(1).write.orc("a") // expect: single-partition
    spark.table("voyages").select(explode(col("log"))).repartition(1).write.orc("a") // expect: single-partition
    spark.table("voyages").groupBy("ship").count().repartition(1).write.csv("a") // note: single-partition
    spark.table("voyages").groupBy("ship").count().orderBy("count").coalesce(1).write.csv("a") // note: single-partition
    spark.table("voyages").rdd.coalesce(1).foreachPartition(rows => println(rows.size)) // note: single-partition
  }

  def counts(ship: String, day: String): Unit = {
    if (spark.table("voyages").filter(col("day") === day).count() > 0) println("busy") // expect: count-for-emptiness
    if (spark.table("voyages").count() == 0) throw new IllegalStateException("no input") // expect: count-for-emptiness
    if (spark.table("voyages").filter("miles < 0").count() > 0) throw new IllegalStateException("bad") // note: count-for-emptiness
    require(spark.table("voyages").filter("miles < 0").count() == 0) // note: count-for-emptiness
    if (spark.table("voyages").filter(col("ship_id") === ship).count() > 0) println("known") // note: count-for-emptiness
    if (spark.table("voyages").select("ship").distinct().count() > 0) println("any") // note: count-for-emptiness
    if (load(configPath).count() > 0) println("set up") // note: count-for-emptiness
  }
}
