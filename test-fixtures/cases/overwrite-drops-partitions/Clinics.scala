package cases.overwritedropspartitions

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Clinics {
  private val Columns = Seq("year", "month")

  class Loader(spark: SparkSession, out: String, day: String) {
    def run(): Unit = spark.table("visits").filter(s"day = '$day'").write.partitionBy("day").mode("overwrite").parquet(out) // expect: overwrite-drops-partitions
    def beside(): Unit = spark.table("visits").filter(s"day = '$day'").write.partitionBy("day").mode("overwrite").parquet(out + day) // clean: overwrite-drops-partitions
  }

  def listed(spark: SparkSession, settings: Map[String, String]): Unit = {
    import spark.implicits._
    val visits = spark.table("visits").where($"year" === settings("year") && $"month" === settings("month"))
    visits.write.partitionBy(Columns: _*).mode("overwrite").parquet(settings("out")) // expect: overwrite-drops-partitions
    visits.write.partitionBy(Columns: _*).mode("overwrite").parquet(settings("root") + settings("month")) // clean: overwrite-drops-partitions
  }

  def summed(visits: DataFrame, wards: DataFrame, day: java.sql.Date, out: String): Unit = {
    val own = visits.where(col("day") === day)
    own.groupBy("day", "ward").count().join(wards, "ward").write.partitionBy("day").mode("overwrite").parquet(out) // expect: overwrite-drops-partitions
    own.join(wards, Seq("day"), "full").write.partitionBy("day").mode("overwrite").parquet(out + "-all") // clean: overwrite-drops-partitions
  }

  def zipped(visits: DataFrame, day: String, out: String, zip: Boolean): Unit = {
    var writer = visits.withColumn("day", to_date(lit(day))).write.mode("overwrite").partitionBy("day")
    if (zip) writer = writer.option("compression", "gzip")
    writer.csv(out) // expect: overwrite-drops-partitions
  }

  def untilDone(spark: SparkSession, first: java.time.LocalDate, last: java.time.LocalDate, out: String): Unit = {
    var date = first
    while (date.isBefore(last)) {
      spark.read.json(s"/visits/$date").write.partitionBy("day").mode("overwrite").parquet(out) // expect: overwrite-drops-partitions
      date = date.plusDays(1)
    }
  }

  def pairs(tables: Map[String, DataFrame], root: String): Unit =
    tables.foreach { case (name, rows) => rows.write.partitionBy("day").mode("overwrite").parquet(s"$root/$name") } // clean: overwrite-drops-partitions

  def pairsToOne(tables: Map[String, DataFrame], root: String): Unit =
    tables.foreach { case (name, rows) => rows.write.partitionBy("day").mode("overwrite").parquet(root) } // expect: overwrite-drops-partitions

  def firstRoundOnly(spark: SparkSession, files: Seq[String], out: String): Unit =
    for ((file, i) <- files.zipWithIndex)
      spark.read.json(file).write.partitionBy("day").mode(if (i == 0) "overwrite" else "append").parquet(out) // clean: overwrite-drops-partitions

  def merged(spark: SparkSession, files: Seq[String], out: String): Unit =
    for (file <- files)
      spark.read.parquet(out).union(spark.read.json(file)).checkpoint().write.partitionBy("day").mode("overwrite").parquet(out) // clean: overwrite-drops-partitions

  def refreshed(spark: SparkSession, out: String): Unit =
    while (true) {
      val all = spark.table("visits")
      all.write.partitionBy("day").mode("overwrite").parquet(out) // clean: overwrite-drops-partitions
      Thread.sleep(60000)
    }
}
