package idioms.treescala

import org.apache.spark.rdd.RDD

object Sums {
  type Counts = Map[String, Int]
  def merge(a: Counts, b: Counts): Counts = b.foldLeft(a) { case (m, (k, v)) => m.updated(k, m.getOrElse(k, 0) + v) }
  def a(r: RDD[Counts]) = r reduce merge // expect: prefer-tree-reduce
  def b(r: RDD[Array[Int]]) = r.reduce((x, y) => Seq(x, y).maxBy(_.length)) // clean: prefer-tree-reduce
  def c(r: RDD[String]) = r.mapPartitions(it => Iterator(it.toList.groupBy(identity).map { case (k, v) => k -> v.size })).reduce(merge) // expect: prefer-tree-reduce
  def d(r: RDD[Array[Int]]) = r.aggregate(0L)(_ + _.sum, _ + _) // clean: prefer-tree-reduce
  def e(r: RDD[Seq[Int]]) = r.reduce { case (x, y) if x.size > y.size => x; case (_, y) => y } // clean: prefer-tree-reduce
}
