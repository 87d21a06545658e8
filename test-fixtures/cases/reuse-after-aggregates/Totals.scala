package cases.totals

import org.apache.spark.{Partitioner, SparkContext}
import org.apache.spark.rdd.RDD
import org.apache.spark.streaming.Seconds
import org.apache.spark.streaming.dstream.DStream

class ByDepot(val numPartitions: Int) extends Partitioner { // note: partitioner-without-equals
  def getPartition(key: Any): Int = key.hashCode.abs % numPartitions
}

object Totals {
  def twice(sc: SparkContext): Long = {
    val totals = sc.textFile("in").map(line => (line, 1)).reduceByKey(_ + _)
    totals.saveAsTextFile("out")
    totals.count() // note: uncached-reuse
  }

  def readInTime(sc: SparkContext): Unit = {
    val blank = sc.longAccumulator
    val lines = sc.textFile("in").map { line => if (line.isEmpty) blank.add(1); line } // note: accumulator-in-transformation
    lines.saveAsTextFile("first")
    println(blank.value)
    lines.saveAsTextFile("second") // expect: uncached-reuse
  }

  def windowed(lines: DStream[String]): Unit = {
    lines.window(Seconds(30)).foreachRDD(batch => if (batch.count() > 0) println("busy")) // clean: count-for-emptiness
  }

  def sortScans(scans: RDD[(String, Int)]): Unit = scans.repartitionAndSortWithinPartitions(new ByDepot(8)).saveAsTextFile("scans")

  def sortFees(fees: RDD[(String, Int)]): Unit = fees.repartitionAndSortWithinPartitions(new ByDepot(8)).saveAsTextFile("fees")
}
