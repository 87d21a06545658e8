package paths.fixedscala

import org.apache.spark.SparkContext
import org.apache.spark.TaskContext
import org.apache.spark.util.LongAccumulator
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{DataFrame, SparkSession}

sealed trait Way
case object Near extends Way
case object Far extends Way

object Reach extends Enumeration { val Page, Site = Value }

object Crawl {
  def matched(url: String, context: Option[SparkContext]): Long = context match {
    case Some(sc) if url.nonEmpty => sc.textFile(url).count()
    case _ => 0L
  }

  def defaulted(url: String, context: Option[SparkContext] = None): Long =
    if (context.isDefined) context.get.textFile(url).count() else context.map(_.textFile(url).count()).getOrElse(0L)

  def chosen(url: String, way: Way): Long = way match {
    case Near => url.length
    case Far => SparkSession.builder().getOrCreate().read.text(url).count()
  }

  def flagged(url: String, spread: Boolean): Long = spread match {
    case true => SparkSession.builder().getOrCreate().read.text(url).count()
    case false => url.length
  }

  def deep(url: String, levels: Int): Long =
    if (levels > 0) SparkSession.builder().getOrCreate().read.text(url).count() else 0L

  def reached(url: String, reach: Reach.Value): Long =
    if (reach == Reach.Page) 1L else SparkSession.builder().getOrCreate().read.text(url).count()

  def nulled(url: String, spark: SparkSession): Long = spark match {
    case null => 0L
    case _ => spark.read.text(url).count()
  }

  def closing(urls: RDD[String], seen: LongAccumulator): Unit = urls.foreachPartition { part =>
    TaskContext.get().addTaskCompletionListener[Unit](_ => println(seen.value)) // clean: accumulator-read-in-task
    part.foreach(_ => seen.add(1))
  }

  def run(sc: SparkContext, urls: RDD[String]): Unit = {
    urls.map(url => matched(url, None)) // clean: driver-api-in-closure
    urls.map(url => matched(url, Some(sc))) // expect: driver-api-in-closure
    urls.map(url => defaulted(url)) // clean: driver-api-in-closure
    urls.map(url => defaulted(url, Option(sc))) // expect: driver-api-in-closure
    urls.map(url => chosen(url, Near)) // clean: driver-api-in-closure
    urls.map(url => chosen(url, Far)) // expect: driver-api-in-closure
    urls.map(url => flagged(url, spread = false)) // clean: driver-api-in-closure
    urls.map(url => flagged(url, url.isEmpty)) // expect: driver-api-in-closure
    urls.map(url => reached(url, Reach.Page) + nulled(url, null)) // clean: driver-api-in-closure
    urls.map(url => reached(url, Reach.Site)) // expect: driver-api-in-closure
    urls.map(url => deep(url, 0)) // clean: driver-api-in-closure
    urls.map(url => deep(url, 2)) // expect: driver-api-in-closure
  }

  def joined(spark: SparkSession, pages: DataFrame, hosts: DataFrame): DataFrame = {
    val shared = spark.sparkContext.broadcast(hosts) // clean: broadcast-of-rdd
    pages.join(shared.value, "host")
  }
}
