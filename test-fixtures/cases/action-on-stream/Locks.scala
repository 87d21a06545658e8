package cases.actiononstream

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Locks {
  private def live(spark: SparkSession): DataFrame = spark.readStream.table("locks")
  private def open(rows: DataFrame): DataFrame = rows.where("open")
  private def size(rows: DataFrame): Long = rows.count() // expect: action-on-stream
  private def isBatch(rows: DataFrame): Boolean = !rows.isStreaming
  private def peek(rows: DataFrame): Unit = rows.show() // clean: action-on-stream
  private def keep(rows: DataFrame, cached: Boolean): DataFrame = if (cached) rows.cache() else rows // clean: action-on-stream
  private def store(batch: DataFrame, id: Long): Unit = batch.write.saveAsTable("seen") // clean: action-on-stream
  private def sample(rows: DataFrame): DataFrame = {
    rows.head() // expect: action-on-stream
    rows
  }

  def run(spark: SparkSession): Unit = {
    val locks = live(spark)
    val history = spark.read.table("history")
    size(history)
    size(locks)
    locks.transform(open).rdd // expect: action-on-stream
    locks.transform(sample)
    history.unionByName(locks).isEmpty // expect: action-on-stream
    locks.stat.corr("rise", "fall") // expect: action-on-stream
    locks.checkpoint() // expect: action-on-stream
    history.transform(open).count() // clean: action-on-stream
    keep(locks, cached = false)
    keep(history, cached = true)
    if (isBatch(locks)) peek(locks)
    locks.writeStream.foreachBatch(store _).start()
    spark.createDataFrame(history.rdd, locks.schema).show() // clean: action-on-stream
    spark.sql("SELECT * FROM locks").show() // clean: action-on-stream
  }

  def tested(spark: SparkSession): Unit = {
    val locks = live(spark)
    val endless = locks.isStreaming
    if (locks.isStreaming) locks.count() // expect: action-on-stream
    if (!endless) locks.show() // clean: action-on-stream
    if (!locks.isStreaming && locks.isEmpty) println("none") // clean: action-on-stream
    locks match {
      case rows if rows.isStreaming => println("live")
      case rows => rows.show() // clean: action-on-stream
    }
  }

  def readerInParts(spark: SparkSession, options: Map[String, String]): Unit = {
    var reader = spark.readStream.format("rate")
    if (options.nonEmpty) reader = reader.options(options)
    reader.load().take(1) // expect: action-on-stream
  }
}
