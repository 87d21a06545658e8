package cases.streamsinsql

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Trams {
  case class Stop(line: String, riders: Long)

  private def live(spark: SparkSession): DataFrame = spark.readStream.format("kafka").load()

  implicit class Output(rows: DataFrame) {
    def appendTo(table: String): Unit = rows.writeStream.toTable(table)
  }

  def inMargins(spark: SparkSession, span: String): Unit = {
    live(spark).createOrReplaceTempView("trams")
    val query =
      s"""SELECT line, count(*) AS riders
         |FROM trams
         |GROUP BY line, window(at, '$span')""".stripMargin // expect: append-without-watermark
    spark.sql(query).writeStream.outputMode(streaming.OutputMode.Append()).format("console").start().awaitTermination()
  }

  def typed(spark: SparkSession): Unit = {
    import spark.implicits._
    live(spark).as[Stop].groupByKey(_.line).count().writeStream.format("console").start() // expect: append-without-watermark
    live(spark).as[Stop].groupByKey(_.line).count().writeStream.outputMode("update").format("console").start() // clean: append-without-watermark
  }

  def byExtension(spark: SparkSession): Unit =
    live(spark).groupBy("line").sum("riders").appendTo("sums") // expect: append-without-watermark

  def toKafka(spark: SparkSession): Unit =
    live(spark).groupBy("line").agg(collect_list("stop").as("stops")) // expect: append-without-watermark
      .select(to_json(struct("*")).as("value")).writeStream.format("kafka").start()

  def folded(spark: SparkSession, steps: Seq[DataFrame => DataFrame]): Unit =
    steps.foldLeft(live(spark))((rows, step) => step(rows)).groupBy("line").count().writeStream.toTable("a") // clean: append-without-watermark

  def markedOnOnePath(spark: SparkSession, delay: Option[String]): Unit = {
    val rows = live(spark)
    delay.map(rows.withWatermark("at", _)).getOrElse(rows).groupBy("at").count().writeStream.toTable("b") // clean: append-without-watermark
  }

  def markedInViewElsewhere(spark: SparkSession): Unit = {
    register(spark)
    spark.sql("SELECT at, count(*) FROM timed GROUP BY at").writeStream.toTable("c") // clean: append-without-watermark
  }

  private def register(spark: SparkSession): Unit = live(spark).withWatermark("at", "1 hour").createOrReplaceTempView("timed")
}
