package cases.streamstateinsql

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Badges {
  private val Keys = Seq("badge", "door")
  private def live(spark: SparkSession): DataFrame = spark.readStream.format("kafka").load()

  def unmarked(spark: SparkSession): DataFrame = {
    live(spark).createOrReplaceTempView("badges")
    spark.sql("SELECT badge, at FROM badges").dropDuplicates("badge") // expect: unbounded-stream-state
  }

  def marked(spark: SparkSession): Unit = {
    live(spark).withWatermark("at", "1 hour").createOrReplaceTempView("marked")
    spark.sql("SELECT badge, at FROM marked").dropDuplicates("badge") // expect: unbounded-stream-state
    spark.sql("SELECT badge, at FROM marked").dropDuplicates("badge", "at") // clean: unbounded-stream-state
    spark.sql("SELECT badge, at AS seen FROM marked").dropDuplicates("badge", "seen") // clean: unbounded-stream-state
    spark.sql("SELECT badge FROM stored").dropDuplicates("badge") // clean: unbounded-stream-state
  }

  def listed(spark: SparkSession): Unit = {
    val marked = live(spark).withWatermark("at", "1 hour")
    marked.dropDuplicates(Keys) // expect: unbounded-stream-state
    marked.dropDuplicates(Keys :+ "at") // clean: unbounded-stream-state
    marked.dropDuplicates(Keys :+ "floor") // expect: unbounded-stream-state
    marked.dropDuplicates(Keys.head, Keys.tail: _*) // expect: unbounded-stream-state
    marked.dropDuplicates() // clean: unbounded-stream-state
  }

  def markedTooLate(spark: SparkSession): DataFrame =
    live(spark).dropDuplicates("badge", "at").withWatermark("at", "1 hour") // expect: unbounded-stream-state
}
