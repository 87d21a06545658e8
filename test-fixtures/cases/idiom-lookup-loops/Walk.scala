package idioms.lookuploops

import org.apache.spark.SparkContext

class Walk(sc: SparkContext) {
  private val idx = sc.textFile("/e").map(l => (l, 1)).reduceByKey(_ + _).cache()
  private def one(k: String) = idx.lookup(k).sum // expect: unbounded-lookup
  def a(ks: Seq[String]) = ks.foldLeft(0)((n, k) => n + one(k))
  def b(k: String) = Iterator.iterate(k)(x => idx.lookup(x).mkString).take(50).toList // expect: unbounded-lookup
  def c(ks: List[String]) = for { k <- ks; v <- idx.lookup(k) } yield v // expect: unbounded-lookup
  def d(k: String) = for { v <- idx.lookup(k) } yield v + 1 // clean: unbounded-lookup
  def e(k: Option[String]) = k.map(idx.lookup) // clean: unbounded-lookup
}
