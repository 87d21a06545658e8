package cases.sortsbeforeaggregates

import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._

object Readings {
  def newest(rows: DataFrame): DataFrame =
    rows.orderBy(col("at").desc) // clean: redundant-shuffle
      .dropDuplicates("probe") // expect: order-lost-in-aggregate

  def newestBy(rows: DataFrame, keys: Seq[String], time: String): DataFrame =
    rows.orderBy(desc(time)).dropDuplicates(keys) // expect: order-lost-in-aggregate

  def distinctBy(rows: DataFrame, key: String): DataFrame =
    rows.orderBy(key).filter("value > 0").dropDuplicates(key) // clean: order-lost-in-aggregate

  def distinctByAll(rows: DataFrame, keys: Seq[String]): DataFrame =
    rows.orderBy(keys.map(col): _*).filter("value > 0").dropDuplicates(keys) // clean: order-lost-in-aggregate

  def series(rows: DataFrame): DataFrame = {
    val sorted = rows.sort("probe", "at").withColumn("kelvin", col("value") + 273).cache()
    sorted.groupBy("probe").agg(concat_ws(",", collect_list("kelvin"))) // expect: order-lost-in-aggregate
  }

  private def closing(rows: DataFrame): DataFrame =
    rows.groupBy("probe").agg(Map("value" -> "last")) // expect: order-lost-in-aggregate

  def closings(rows: DataFrame): DataFrame = rows.sortWithinPartitions("at").transform(closing)

  def allLast(rows: DataFrame): DataFrame = {
    val picks = rows.columns.map(name => last(name, true).as(name)) // expect: order-lost-in-aggregate
    rows.orderBy("at").groupBy("probe").agg(picks.head, picks.tail: _*)
  }

  def opening(rows: DataFrame): DataFrame =
    rows.orderBy("at").withColumn("opening", first("value").over(Window.partitionBy("probe"))) // expect: order-lost-in-aggregate

  def openingInOrder(rows: DataFrame): DataFrame =
    rows.orderBy("at").withColumn("opening", first("value").over(Window.partitionBy("probe").orderBy("at"))) // clean: order-lost-in-aggregate

  def throughView(spark: SparkSession, rows: DataFrame): DataFrame = {
    rows.orderBy("at").createOrReplaceTempView("by_time")
    spark.sql("SELECT probe, last(value) FROM by_time GROUP BY probe") // expect: order-lost-in-aggregate
  }

  def inPlace(rows: DataFrame): DataFrame =
    rows.repartition(col("probe")).sortWithinPartitions("at").groupBy("probe").agg(collect_list("value")) // note: order-lost-in-aggregate

  def alsoWritten(rows: DataFrame, out: String): DataFrame = {
    val sorted = rows.orderBy("at").cache()
    sorted.write.csv(out)
    sorted.groupBy("probe").agg(first("site")) // note: order-lost-in-aggregate
  }

  def sortedList(rows: DataFrame): DataFrame =
    rows.orderBy("at").filter("value > 0").groupBy("probe").agg(sort_array(collect_list(struct("at", "value")))) // clean: order-lost-in-aggregate

  def sortedLater(rows: DataFrame): DataFrame =
    rows.orderBy("at").filter("value > 0").groupBy("probe").agg(collect_list("at").as("times")) // clean: order-lost-in-aggregate
      .withColumn("times", sort_array(col("times")))

  def ofTheTop(rows: DataFrame): DataFrame =
    rows.orderBy(desc("value")).limit(100).dropDuplicates("probe") // clean: order-lost-in-aggregate

  def onlyKeys(rows: DataFrame): DataFrame =
    rows.orderBy("at").select("probe").dropDuplicates("probe") // clean: order-lost-in-aggregate

  def renamedKey(rows: DataFrame): DataFrame =
    rows.orderBy("probe").withColumnRenamed("probe", "id").dropDuplicates("id") // clean: order-lost-in-aggregate

  def byMonth(rows: DataFrame): DataFrame =
    rows.orderBy("month").filter("value > 0").groupBy("probe").pivot("month").agg(first("value")) // clean: order-lost-in-aggregate

  def totals(rows: DataFrame): DataFrame =
    rows.orderBy("at").groupBy("probe").agg(sum("value"), collect_set("site")) // expect: redundant-shuffle
}
