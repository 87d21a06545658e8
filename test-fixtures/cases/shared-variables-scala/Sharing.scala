package own.shared_variables_scala

import com.fasterxml.jackson.databind.ObjectMapper
import java.sql.DriverManager
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.streaming.dstream.DStream
import scala.collection.mutable

object Sharing {
  lazy val json = new ObjectMapper()

  def broadcasts(sc: SparkContext, lines: RDD[String]): Unit = {
    val counts = mutable.Map[String, Int]()
    counts("first") = 1 // clean: broadcast-mutation
    val shared = sc.broadcast(counts)
    lines.foreach(line => shared.value(line) = 1) // expect: broadcast-mutation
    lines.foreach(line => shared.value += line -> 1) // expect: broadcast-mutation
    lines.map(line => shared.value.toMap + (line -> 1)).count() // clean: broadcast-mutation
    var table = Map("a" -> 1)
    val fixed = sc.broadcast(table)
    table += "b" -> 2 // clean: broadcast-mutation
    lines.map(fixed.value).count()
  }

  def accumulators(sc: SparkContext, lines: RDD[String], stream: DStream[String]): Unit = {
    val seen = sc.longAccumulator
    lines.filter(_ => seen.isZero).count() // expect: accumulator-read-in-task
    stream.foreachRDD { batch =>
      batch.foreach(_ => seen.add(1)) // clean: accumulator-in-transformation
      println(seen.sum) // clean: accumulator-read-in-task
    }
    val total = seen.value
    lines.filter(_.length > total).count() // clean: accumulator-read-in-task
    val marked = lines.map { line => seen.add(1); line } // expect: accumulator-in-transformation
    for (_ <- 1 to 3) marked.count()
    lines.foreachPartition(part => seen.add(part.size)) // clean: accumulator-in-transformation
    lines.map { line => seen.add(1); line }.count() // note: accumulator-in-transformation
    lines.map(line => mutable.Set[String]().add(line)).count() // clean: accumulator-in-transformation
  }

  def resources(sc: SparkContext, lines: RDD[String], url: String): Unit = {
    lines.map(line => new ObjectMapper().readTree(line).size).count() // expect: per-record-resource
    lines.foreachPartition(_.foreach(line => DriverManager.getConnection(url).nativeSQL(line))) // expect: per-record-resource
    lines.map(line => json.readTree(line).size).count() // clean: per-record-resource
    lines.foreachPartition(_.grouped(5000).foreach(batch => DriverManager.getConnection(url).close())) // clean: per-record-resource
    sc.parallelize(0 until 8).foreach(shard => DriverManager.getConnection(url).close()) // clean: per-record-resource
  }
}
