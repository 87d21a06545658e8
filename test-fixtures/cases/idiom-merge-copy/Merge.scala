package idioms.mergecopy

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.Dataset
import org.apache.spark.sql.Encoders
import org.apache.spark.sql.expressions.Aggregator

case class Stat(k: String, avg: Double, n: Int)
object MeanAgg extends Aggregator[Double, Double, Double] {
  def zero = 0.0
  def reduce(b: Double, a: Double) = b + a
  def merge(a: Double, b: Double) = (a + b) / 2 // expect: non-associative-reduce
  def finish(b: Double) = b
  def bufferEncoder = Encoders.scalaDouble
  def outputEncoder = Encoders.scalaDouble
}
object Merge {
  def a(d: Dataset[Stat]) = d.groupByKey(_.k)(Encoders.STRING).reduceGroups((a, b) => a.copy(avg = (a.avg + b.avg) / 2)) // expect: non-associative-reduce
  def b(d: Dataset[Stat]) = d.groupByKey(_.k)(Encoders.STRING).reduceGroups((a, b) => a.copy(n = a.n + b.n)).count()
  def c(r: RDD[(Int, Int)]) = r.combineByKey((v: Int) => 1, (c: Int, _: Int) => c + 1, (a: Int, _: Int) => a + 1) // expect: non-associative-reduce
  def d(r: RDD[Set[Int]]) = r.reduce(_ diff _)
  def e(r: RDD[Set[Int]]) = r.reduce(_ intersect _) // clean: non-associative-reduce
  def f(d: Dataset[Double]) = d.select(MeanAgg.toColumn).show()
}
