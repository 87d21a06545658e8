package tree.sizes

import org.apache.spark.rdd.RDD

class Gradient(features: Int) extends Serializable {
  val sums = new Array[Double](features)
  def add(point: Array[Double]): Gradient = { for (i <- sums.indices) sums(i) += point(i); this }
  def merge(other: Gradient): Gradient = add(other.sums)
}

class Levels(buckets: Int) extends Serializable {
  val counts = new Array[Long](buckets)
  def add(level: Int): Levels = { counts(level) += 1; this }
  def merge(other: Levels): Levels = { for (i <- counts.indices) counts(i) += other.counts(i); this }
}

object Tides {
  def model(points: RDD[Array[Double]], features: Int) = points.aggregate(new Gradient(features))(_ add _, _ merge _) // expect: prefer-tree-reduce
  def plane(points: RDD[Array[Double]]) = points.aggregate(new Gradient(3))(_ add _, _ merge _) // clean: prefer-tree-reduce
  def histogram(levels: RDD[Int], buckets: Int) = levels.aggregate(new Levels(buckets))(_ add _, _ merge _) // note: prefer-tree-reduce
  def fine(levels: RDD[Int]) = levels.aggregate(new Levels(1 << 20))(_ add _, _ merge _) // expect: prefer-tree-reduce
  def months(levels: RDD[Int]) =
    levels.map { month => val one = new Array[Long](12); one(month) = 1; one }
      .reduce((a, b) => a.zip(b).map(p => p._1 + p._2)) // clean: prefer-tree-reduce
  def byLevel(levels: RDD[Int]) =
    levels.aggregate(Map.empty[Int, Long])((m, l) => m.updated(l, 1L), _ ++ _) // note: prefer-tree-reduce
  def joined(readings: RDD[Array[Double]]) = readings.reduce(_ ++ _) // note: prefer-tree-reduce
}
