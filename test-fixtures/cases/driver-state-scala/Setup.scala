package own.driver_state_scala

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.{broadcast, udf}
import org.apache.spark.streaming.dstream.DStream

object Options {
  var day: String = _
  lazy val home: String = sys.env("HOME")
  val started: Long = System.nanoTime()
}

object Quick extends App {
  final val Fixed = 3
  lazy val Later = 4
  val sc = new SparkContext()
  val seen = sc.longAccumulator
  sc.textFile("in").foreach(_ => seen.add(1)) // expect: driver-only-initialization
  sc.textFile("in").map(_ * Fixed * Later).count() // clean: driver-only-initialization
}

object Setup {
  def scaled(factor: Long)(line: String): Long = line.length * factor

  def run(spark: SparkSession, lines: RDD[String], other: RDD[String], table: DataFrame, stream: DStream[String]): Unit = {
    Options.day = spark.conf.get("day")
    lines.filter(_.startsWith(Options.day)).count() // expect: driver-only-initialization
    lines.map(_ + Options.home).count() // clean: driver-only-initialization
    lines.map(_ + Options.started).count() // clean: driver-only-initialization

    lines.map(line => other.filter(_ == line).count()).count() // expect: driver-api-in-closure
    udf((id: Int) => table.where(s"id = $id").count()) // expect: driver-api-in-closure
    lines.map(scaled(other.count())).count() // clean: driver-api-in-closure
    stream.foreachRDD(batch => batch.subtract(other).count()) // clean: driver-api-in-closure
    stream.transform(batch => batch.union(other)).print() // clean: driver-api-in-closure

    spark.sparkContext.broadcast(table) // expect: broadcast-of-rdd
    table.join(broadcast(table), "id").count() // clean: broadcast-of-rdd
    spark.sparkContext.broadcast(table.columns) // clean: broadcast-of-rdd
  }
}
