import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Rows {
  def rdds(sc: SparkContext, outside: RDD[String], names: Seq[String]): Unit = {
    val lines = sc.textFile("events") // rows: unbounded; purpose: main input
    val listed = sc.parallelize(Seq("a", "b")) // rows: bounded; purpose: listed
    val held = sc.parallelize(names) // purpose: driver made
    val passed = outside.map(_.trim) // rows: unknown; purpose: unknown
    val mapped = lines.map(_.trim) // rows: unbounded; purpose: main input
    val few = listed.map(_.trim) // rows: bounded; purpose: listed
    val united = listed.union(lines) // rows: unbounded; purpose: main input
    val common = lines.intersection(listed) // rows: bounded
    val summed = lines.map(line => (line, 1)).reduceByKey(_ + _) // rows: aggregated
    val twoKeys = lines.map(line => (line.isEmpty, 1)).reduceByKey(_ + _) // rows: bounded
    val perPartition = lines.mapPartitions(rows => Iterator(rows.size)) // rows: bounded
  }

  def datasets(spark: SparkSession, flag: Boolean): Unit = {
    val events = spark.read.parquet("events") // rows: unbounded; purpose: main input
    val top = events.limit(10) // rows: bounded; purpose: excerpt
    val total = events.agg(sum("bytes")) // rows: bounded; purpose: excerpt
    val perUser = events.groupBy("user").count() // rows: aggregated
    val sorted = events.orderBy("user") // rows: unbounded
    val either = if (flag) top else events // rows: unbounded; purpose: main input
    val crossed = top.crossJoin(events) // rows: unbounded
    val counted = spark.sql("select count(*) from events") // rows: bounded
    val config = spark.read.json("conf/settings.json") // purpose: side table
  }
}
