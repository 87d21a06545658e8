// must-fix
package everykind.scalarewrites

import org.apache.spark.SparkContext
import org.apache.spark.api.java.JavaSparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession

object ScalaRewrites {
  private def sales(sc: SparkContext, path: String): RDD[(String, Long)] =
    sc.textFile(path, 4).map(line => (line.split(",")(1), line.split(",")(2).toLong))

  private def shown[V](pairs: RDD[(String, V)]) = pairs.take(99).toList.sortBy(_._1)

  def groups(java: JavaSparkContext, path: String): Any = List(
    shown(sales(java.sc, path).groupByKey().mapValues(_.sum)),
    shown(sales(java.sc, path).groupByKey(3).map { case (city, amounts) => (city, amounts.size) }),
    shown(sales(java.sc, path).groupByKey.mapValues(amounts => amounts.toList.min)),
    shown(sales(java.sc, path).groupByKey().map(group => group._1 -> group._2.map(_ * 2).max)),
    shown(sales(java.sc, path)
      .groupByKey()
      .mapValues(_.reduce((a, b) => a + b))))

  def tree(java: JavaSparkContext, path: String): Any =
    java.sc.textFile(path, 8).map(line => Set(line.length)).reduce(_ ++ _).toList.sorted

  def aggregate(java: JavaSparkContext, path: String): Any =
    java.sc.textFile(path, 8).aggregate(Set[Int]())(_ + _.length, _ ++ _).toList.sorted

  def actions(java: JavaSparkContext, path: String): Any = {
    val rows: Int = java.sc.textFile(path).collect().length
    val table = SparkSession.active.read.text(path)
    List(rows, java.sc.textFile(path).collect.take(2).toList, java.sc.textFile(path).count() > 0, table.count == 0)
  }

  def keys(java: JavaSparkContext, path: String): Any = {
    val totals = sales(java.sc, path).reduceByKey(_ + _)
    val both = totals.map { case (city, total) => (city, (total, total + 1)) }.join(totals).mapValues(_._1)
    shown(both.map { case (city, (a, b)) => city -> (a + b) / 2 }.join(totals))
  }

  def broadcast(java: JavaSparkContext, path: String): Any = {
    val sc = java.sc
    val weights = Array.fill(1 << 18)(0.5)
    sales(sc, path).map(sale => weights(sale._2.toInt)).sum()
  }

  def run(java: JavaSparkContext, dir: String): Any = {
    val path = s"$dir/sales.csv"
    List(groups(java, path), tree(java, path), aggregate(java, path), actions(java, path), keys(java, path), broadcast(java, path))
  }
}
