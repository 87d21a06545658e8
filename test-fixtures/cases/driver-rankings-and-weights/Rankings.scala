package driver.rankings

import org.apache.spark.SparkContext

object Rankings {
  private def words(sc: SparkContext, path: String) = sc.textFile(path).flatMap(_.split(" ")).map((_, 1)).reduceByKey(_ + _)

  def best(sc: SparkContext, path: String) = words(sc, path).sortBy(-_._2).collect().take(10) // expect: unbounded-collect
  def all(sc: SparkContext, path: String) = words(sc, path).sortBy(-_._2).collect() // note: unbounded-collect
  def some(sc: SparkContext, path: String) = words(sc, path).collect().take(10) // note: unbounded-collect

  def weights(sc: SparkContext, path: String) =
    sc.textFile(path).map(line => Array.fill(1000)(line.toDouble)).reduce((a, b) => a.zip(b).map(p => p._1 + p._2)) // expect: prefer-tree-reduce
  def counters(sc: SparkContext, path: String) =
    sc.textFile(path).map(line => Array.fill(1000)(line.toLong)).reduce((a, b) => a.zip(b).map(p => p._1 + p._2)) // clean: prefer-tree-reduce
}
