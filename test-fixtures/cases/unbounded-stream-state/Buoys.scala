package cases.unboundedstreamstate

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Buoys {
  private val Keys = Seq("buoy", "kind")

  private def once(rows: DataFrame): DataFrame =
    if (rows.isStreaming) rows.dropDuplicatesWithinWatermark("buoy") else rows.dropDuplicates("buoy") // clean: unbounded-stream-state

  def run(spark: SparkSession, more: Seq[String]): Unit = {
    val pings = spark.readStream.table("pings")
    val marked = pings.withWatermark("sent", "1 hour")
    pings.dropDuplicates("buoy", "sent").withWatermark("sent", "1 hour") // expect: unbounded-stream-state
    marked.dropDuplicates(Keys) // expect: unbounded-stream-state
    marked.dropDuplicates("buoy", Keys: _*) // expect: unbounded-stream-state
    marked.withColumn("day", to_date(col("sent"))).dropDuplicates("buoy") // expect: unbounded-stream-state
    marked.dropDuplicates(Keys :+ "sent") // clean: unbounded-stream-state
    marked.dropDuplicates(Keys ++ more) // clean: unbounded-stream-state
    marked.dropDuplicates("buoy", more: _*) // clean: unbounded-stream-state
    marked.withColumnRenamed("sent", "at").dropDuplicates("buoy", "at") // clean: unbounded-stream-state
    marked.selectExpr("buoy", "sent AS at").dropDuplicates("buoy", "at") // clean: unbounded-stream-state
    marked.withColumn("slot", window(col("sent"), "1 hour")).dropDuplicates("buoy", "slot") // clean: unbounded-stream-state
    marked.distinct() // clean: unbounded-stream-state
    once(marked)
    def store(batch: DataFrame, id: Long): Unit = batch.dropDuplicates("buoy").write.saveAsTable("seen") // clean: unbounded-stream-state
    pings.writeStream.foreachBatch(store _).start()
  }
}
