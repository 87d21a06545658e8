package idioms.groupscalashapes

import org.apache.spark.rdd.RDD

object Groups {
  implicit class Stats(xs: Iterable[Double]) { def mean: Double = xs.sum / xs.size }
  private def byKey(r: RDD[(String, Double)]) = r.groupByKey() // expect: group-by-key-aggregation
  def a(r: RDD[(String, Double)]) = byKey(r).mapValues(_.max)
  def b(r: RDD[(String, Double)]) = r.groupByKey().mapValues(_.mean) // expect: group-by-key-aggregation
  def c(r: RDD[(String, Double)]) = r.groupByKey().mapValues(_.toList match { case h :: _ => h; case Nil => 0.0 })
  def d(r: RDD[(String, Double)]) = r.groupByKey().mapPartitions(_.map { case (k, v) => (k, v.count(_ > 0)) }) // expect: group-by-key-aggregation
  def e(r: RDD[(String, Double)]) = r.groupByKey().mapValues { v => val s = v.toArray.sorted; s((s.length * 0.95).toInt) } // clean: group-by-key-aggregation
  def f(r: RDD[(String, Double)]) = r.groupByKey().sortByKey().map { case (k, v) => s"$k,${v.sum}" } // expect: group-by-key-aggregation
  def g(r: RDD[(String, Double)]) = { val g = r.groupByKey().cache(); g.saveAsObjectFile("/g"); g.mapValues(_.size).count() } // clean: group-by-key-aggregation
}
