package reuse.costs

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.slf4j.LoggerFactory

class Costs(spark: SparkSession) {
  private val log = LoggerFactory.getLogger(getClass)

  def stored(): Unit = {
    val wet = spark.table("days").filter("rain > 0").withColumn("mm", col("rain") * 10) // note: uncached-reuse
    wet.write.parquet("a")
    wet.groupBy("town").count().write.parquet("b")
  }

  def windowed(): Unit = {
    val ranked = spark.table("days").withColumn("n", rank().over(Window.partitionBy("town").orderBy("rain"))) // expect: uncached-reuse
    ranked.write.parquet("a")
    ranked.filter("n = 1").write.parquet("b")
  }

  def exploded(): Unit = {
    val hours = spark.table("days").select(explode(col("hours"))) // expect: uncached-reuse
    hours.write.parquet("a")
    hours.write.json("b")
  }

  def withUdf(): Unit = {
    val geocode = udf((town: String) => town.hashCode)
    val placed = spark.table("days").withColumn("cell", geocode(col("town"))) // expect: uncached-reuse
    placed.write.parquet("a")
    placed.write.json("b")
  }

  def queried(): Unit = {
    val totals = spark.sql("SELECT town, sum(rain) AS rain FROM days GROUP BY town") // expect: uncached-reuse
    totals.write.parquet("a")
    totals.write.json("b")
  }

  def aggregatedFirst(): Unit = {
    val both = spark.table("days").join(spark.table("towns"), "town") // expect: uncached-reuse
    val most = both.agg(max("rain")).first().getDouble(0)
    both.filter(col("rain") === most).write.parquet("a")
  }

  def sideTables(): Unit = {
    val known = spark.read.csv("conf/codes.csv").distinct() // note: uncached-reuse
    known.write.parquet("a")
    known.write.json("b")
  }

  def joinOfCaches(): Unit = {
    val both = spark.table("days").cache().join(spark.table("towns").cache(), "town") // note: uncached-reuse
    both.write.parquet("a")
    both.write.json("b")
  }

  def joinOfWhatShouldBeCached(): Unit = {
    val known = spark.table("days").join(spark.table("towns"), "town") // expect: uncached-reuse
    known.write.parquet("known")
    val pairs = known.as("a").join(known.as("b"), "town") // expect: uncached-reuse
    pairs.write.parquet("a")
    pairs.write.json("b")
  }

  def logged(): Unit = {
    val both = spark.table("days").join(spark.table("towns"), "town") // clean: uncached-reuse
    log.info(s"${both.count()} rows") // expect: uncached-reuse
    both.write.parquet("a")
  }

  def onlyOnFailure(): Unit = {
    val both = spark.table("days").join(spark.table("towns"), "town") // clean: uncached-reuse
    try both.write.parquet("a")
    catch { case e: Exception => throw new IllegalStateException(s"lost ${both.count()} rows", e) }
  }

  def oneCause(): Unit = {
    val both = spark.table("days").join(spark.table("towns"), "town") // expect: uncached-reuse
    val wet = both.filter("rain > 0") // clean: uncached-reuse
    both.write.parquet("a")
    wet.write.parquet("b")
    wet.write.json("c")
  }

  def twoCauses(): Unit = {
    val both = spark.table("days").join(spark.table("towns"), "town") // expect: uncached-reuse
    val totals = both.groupBy("town").count() // expect: uncached-reuse
    both.write.parquet("a")
    totals.write.parquet("b")
    totals.write.json("c")
  }

  def eachRound(towns: Seq[String]): Unit = {
    val wet = spark.table("days").filter("rain > 0") // expect: uncached-reuse
    towns.foreach(town => wet.filter(col("town") === town).write.parquet(town))
  }

  def afterShuffle(): Unit = {
    val lengths = spark.sparkContext.textFile("in").map(_.trim).repartition(9).map(_.length) // note: uncached-reuse
    lengths.saveAsTextFile("a")
    println(lengths.max())
  }

  def firstOfEachPartition(): Unit = {
    val lines = spark.sparkContext.textFile("in").map(_.trim) // clean: uncached-reuse
    println(lines.mapPartitions(_.take(1)).collect().length)
    lines.saveAsTextFile("a")
  }
}
