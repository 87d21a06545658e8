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
    scans
      .map(scan => (regions.getOrElse(scan.depot, "unknown"), scan.minutesLate))
      .reduceByKey(_ max _)
      .saveAsTextFile(args(1) + "/worst")

    println(s"${histogram(scans).take(31).sum} parcels were on time")

    val depots = scans.map(scan => (scan.parcel, scan.depot)).cache()
    for (parcel <- args.drop(3)) {
      println(s"$parcel passed ${depots.lookup(parcel).mkString(", ")}")
    }
  }

  private def histogram(scans: RDD[Scan]): Array[Long] =
    scans
      .mapPartitions { part =>
        val bins = new Array[Long](MinutesPerWeek)
        part.foreach(scan => bins(scan.minutesLate min (MinutesPerWeek - 1)) += 1)
        Iterator(bins)
      }
      .reduce((a, b) => a.zip(b).map { case (x, y) => x + y })
}
