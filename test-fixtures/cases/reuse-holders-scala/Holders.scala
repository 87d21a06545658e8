package reuse.holders

import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._
import scala.collection.mutable

case class Output(data: DataFrame, path: String)
case class Split(early: DataFrame, late: DataFrame)

class Holders(spark: SparkSession) {
  private def legs(): DataFrame = spark.table("legs").join(spark.table("stops"), "stop")

  implicit class Saving(data: DataFrame) {
    def store(path: String): Unit = data.write.parquet(path)
  }

  def inCaseClasses(): Unit = {
    val all = legs() // expect: uncached-reuse
    val outputs = Seq(Output(all, "a"), Output(all.groupBy("line").count(), "b"))
    for (Output(data, path) <- outputs) data.write.parquet(path)
  }

  def inPairs(): Unit = {
    val all = legs() // expect: uncached-reuse
    List(("a", all.filter("late")), ("b", all.filter("early"))).foreach(pair => pair._2.write.parquet(pair._1))
  }

  def inBuffer(): Unit = {
    val all = legs() // expect: uncached-reuse
    val outputs = mutable.ListBuffer[DataFrame]()
    outputs += all.filter("late")
    outputs += all.filter("early")
    outputs.foreach(_.write.mode("append").parquet("out"))
  }

  def byKey(): Unit = {
    val all = legs() // expect: uncached-reuse
    val named = Map("late" -> all.filter("late"), "early" -> all.filter("early"))
    named("late").write.parquet("a")
    named("early").write.parquet("b")
  }

  def oneKeyOnly(): Unit = {
    val all = legs() // clean: uncached-reuse
    val named = Map("late" -> all.filter("late"), "early" -> all.filter("early"))
    named("late").write.parquet("a")
  }

  def chosen(name: String): Unit = {
    val all = legs() // clean: uncached-reuse
    Map("late" -> all.filter("late"), "early" -> all.filter("early"))(name).write.parquet("a")
  }

  def united(): Unit = {
    val all = legs() // clean: uncached-reuse
    var whole = spark.emptyDataFrame
    Seq(all.filter("late"), all.filter("early")).foreach(part => whole = whole.union(part))
    whole.write.parquet("a")
  }

  def inFields(): Unit = {
    val all = legs() // expect: uncached-reuse
    val split = Split(all.filter("early"), all.filter("late"))
    split.early.write.parquet("a")
    split.late.write.parquet("b")
  }

  def oneFieldOnly(): Unit = {
    val all = legs() // clean: uncached-reuse
    Split(all.filter("early"), all.filter("late")).late.write.parquet("b")
  }

  def extended(): Unit = {
    val all = legs() // expect: uncached-reuse
    all.store("a")
    all.filter("late").store("b")
  }

  def optional(wanted: Boolean): Unit = {
    val all = legs() // expect: uncached-reuse
    all.write.parquet("a")
    Option(all).foreach(_.write.parquet("b"))
  }

  def cachedInList(): Unit = {
    val all = legs() // clean: uncached-reuse
    Map("all" -> all).values.foreach(_.cache())
    all.write.parquet("a")
    all.write.parquet("b")
  }

  private def delays = spark.table("runs").join(spark.table("plans"), "run") // expect: uncached-reuse

  def throughMethod(): Unit = {
    delays.write.parquet("a")
    delays.groupBy("line").agg(max("delay")).write.parquet("b")
  }

  private def waiting: Long = spark.table("queue").distinct().count() // clean: uncached-reuse

  def drained(): Long = {
    val before = waiting
    spark.sql("DELETE FROM queue WHERE done")
    before - waiting
  }
}
