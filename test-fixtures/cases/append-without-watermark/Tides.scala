package cases.appendwithoutwatermark

import org.apache.spark.sql._
import org.apache.spark.sql.functions._
import org.apache.spark.sql.streaming._

object Tides {
  private def gauges(spark: SparkSession): DataFrame = spark.readStream.table("gauges")
  private def hourly(rows: DataFrame): DataFrame = rows.groupBy(window(col("at"), "1 hour")).count() // expect: append-without-watermark
  private def marked(rows: DataFrame): DataFrame = rows.withWatermark("at", "1 hour")

  def byDefault(spark: SparkSession): Unit =
    gauges(spark).transform(hourly).where("count > 1").writeStream.format("console").start()

  def markedTooLate(spark: SparkSession): Unit = {
    val peaks = gauges(spark).groupBy("at").agg(max("level")) // expect: append-without-watermark
    marked(peaks).writeStream.outputMode(OutputMode.Append).toTable("peaks")
  }

  def handedOn(spark: SparkSession): Unit =
    Sinks.append(gauges(spark).groupBy("port").avg("level")) // expect: append-without-watermark

  def markedInHelper(spark: SparkSession): Unit =
    gauges(spark).transform(marked).groupBy("at").count().writeStream.toTable("counts") // clean: append-without-watermark

  def throughView(spark: SparkSession): Unit = {
    marked(gauges(spark)).createOrReplaceTempView("recent")
    spark.readStream.table("recent").groupBy("at").count().writeStream.toTable("a") // clean: append-without-watermark
    spark.sql("SELECT * FROM recent").groupBy("at").count().writeStream.toTable("b") // clean: append-without-watermark
  }

  def inBatches(spark: SparkSession): Unit = {
    def store(batch: DataFrame, id: Long): Unit = batch.groupBy("port").count().write.saveAsTable("c") // clean: append-without-watermark
    gauges(spark).writeStream.outputMode("append").foreachBatch(store _).start()
  }

  def chosenTogether(spark: SparkSession, summed: Boolean): Unit = {
    val rows = if (summed) gauges(spark).groupBy("port").count() else gauges(spark) // clean: append-without-watermark
    if (summed) rows.writeStream.outputMode("complete").toTable("d") else rows.writeStream.toTable("d")
  }
}
