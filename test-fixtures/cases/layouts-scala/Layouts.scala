package own.layouts_scala

import org.apache.spark.HashPartitioner
import org.apache.spark.Partitioner
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._

class Once(val numPartitions: Int) extends Partitioner { // note: partitioner-without-equals
  def getPartition(key: Any): Int = 0
}
class Fresh(val numPartitions: Int) extends Partitioner { // expect: partitioner-without-equals
  def getPartition(key: Any): Int = 0
}
case class Valued(numPartitions: Int) extends Partitioner { // clean: partitioner-without-equals
  def getPartition(key: Any): Int = 0
}
object Only extends Partitioner { // clean: partitioner-without-equals
  def numPartitions: Int = 1
  def getPartition(key: Any): Int = 0
}

object Layouts {
  private def placed(pairs: RDD[(String, Int)]) = pairs.partitionBy(new Fresh(8))

  def run(sc: SparkContext, spark: SparkSession, a: RDD[(String, Int)], b: RDD[(String, Int)], owners: Map[String, String]): Unit = {
    placed(a).join(placed(b)).partitionBy(new Once(2)).count()

    val sums = a.reduceByKey(_ + _, 8)
    sums.mapPartitions(_.map { case (k, v) => (k, v + 1) }).join(b).count() // expect: partitioner-lost
    sums.flatMap { case (k, v) => (1 to v).map(i => k -> i) }.reduceByKey(_ + _).count() // expect: partitioner-lost
    sums.mapPartitions(_.map { case (k, v) => (k, v + 1) }, preservesPartitioning = true).join(b).count() // clean: partitioner-lost
    sums.map { case (k, v) => (v, k) }.groupByKey().count() // clean: partitioner-lost
    sums.map { case (k, v) => (k, v + 1) }.sortByKey().count() // clean: partitioner-lost

    a.sortBy(_._2).reduceByKey(_ + _).count() // expect: redundant-shuffle
    a.repartition(8).repartition(4).count() // expect: redundant-shuffle
    a.repartition(8).mapPartitions(_.toList.sortBy(_._1).iterator).count() // expect: redundant-shuffle
    a.repartition(8).mapPartitions(_.map(_._1.split(",").sorted)).count() // clean: redundant-shuffle
    a.repartition(8).cache().groupByKey().count() // clean: redundant-shuffle
    a.partitionBy(new HashPartitioner(8)).join(b).count() // clean: redundant-shuffle
    a.sortByKey().groupByKey().count() // clean: redundant-shuffle

    val lines = sc.textFile("in")
    val table = spark.read.parquet("in")
    sc.parallelize(1 to 9, 2).coalesce(8).count() // expect: coalesce-cannot-grow
    table.repartition(2).filter("id > 1").coalesce(8).count() // expect: coalesce-cannot-grow
    sc.parallelize(1 to 9, 20).coalesce(8).count() // clean: coalesce-cannot-grow
    sc.parallelize(1 to 9, 2).coalesce(8, shuffle = true).count() // clean: coalesce-cannot-grow
    table.repartition(2).where("id > 1").groupBy("id").count().coalesce(8).count() // clean: coalesce-cannot-grow

    lines.map(_.trim).coalesce(1).saveAsTextFile("out") // expect: single-partition
    table.select(sum("n").over().as("all")).show() // expect: single-partition
    lines.coalesce(1, shuffle = true).saveAsTextFile("out") // note: single-partition
    table.limit(100).coalesce(1).show() // clean: single-partition
    table.select(sum("n").over(Window.partitionBy("id").orderBy("n"))).show() // clean: single-partition
    table.select(coalesce(col("a"), lit(1))).show() // clean: single-partition

    lines.cartesian(lines).count() // expect: cartesian-join
    lines.cartesian(sc.parallelize(1 to 3)).count() // clean: cartesian-join
    table.join(table, "id").show() // clean: cartesian-join

    lines.groupBy(_.length > 80).count() // expect: skewed-key
    lines.map(line => (owners.getOrElse(line, "nobody"), 1)).join(b).count() // note: skewed-key
    lines.map(line => (owners.getOrElse(line, "nobody"), 1)).filter(_._1 != "nobody").join(b).count() // clean: skewed-key
    lines.map(line => (owners.getOrElse(line, line), 1)).join(b).count() // clean: skewed-key
    lines.keyBy(_.length).groupByKey().count() // clean: skewed-key
  }
}
