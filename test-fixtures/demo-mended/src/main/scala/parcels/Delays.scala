package parcels

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession

import scala.io.Source

/** Studies delays. Arguments: the scans, a folder for the results, the depots' regions, and parcels to trace. */
object Delays {
  private val MinutesPerWeek = 7 * 24 * 60

  def main(args: Array[String]): Unit = {
    val sc = SparkSession.builder().appName("delays").getOrCreate().sparkContext
    val scans = sc.textFile(args(0)).map(Scan.parse).cache()

    val regions = Source.fromFile(args(2)).getLines().map(_.split(',')).map(cells => cells(0) -> cells(1)).toMap
    val shared = sc.broadcast(regions)
    scans
      .map(scan => (shared.value.getOrElse(scan.depot, "unknown"), scan.minutesLate))
      .reduceByKey(_ max _)
      .saveAsTextFile(args(1) + "/worst")

    println(s"${histogram(scans).take(31).sum} parcels were on time")

    val traced = args.drop(3).toSet
    for (scan <- scans.filter(scan => traced(scan.parcel)).take(1000)) {
      println(s"${scan.parcel} passed ${scan.depot}")
    }
  }

  private def histogram(scans: RDD[Scan]): Array[Long] =
    scans
      .mapPartitions { part =>
        val bins = new Array[Long](MinutesPerWeek)
        part.foreach(scan => bins(scan.minutesLate min (MinutesPerWeek - 1)) += 1)
        Iterator(bins)
      }
      .treeReduce((a, b) => a.zip(b).map { case (x, y) => x + y })
}
