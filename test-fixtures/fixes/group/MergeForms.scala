// Right outcome: reduceByKey for the merges whose form proves them, and no safe fix for the others.
// must-fix
package shapes.mergeforms

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object MergeForms {
  case class Stock(crates: Long, most: Int)

  def run(sc: SparkContext, dir: String): Any = {
    val crates = sc.textFile(s"$dir/sales.csv", 4).map(_.split(",")).map(f => (f(1), f(2).toInt))
    val stock = crates.mapValues(n => Stock(n, n))
    val both = stock.groupByKey().mapValues(_.reduce((a, b) => Stock(a.crates + b.crates, math.max(a.most, b.most))))
    val largest = crates.groupByKey(2).mapValues(_.reduce((a, b) => if (a > b) a else b))
    val least = crates.groupByKey(2).mapValues(_.reduce(math.min))
    val wide = crates.groupByKey().mapValues(_.foldLeft(0L)(_ + _))
    val fromOne = crates.groupByKey().mapValues(_.foldLeft(1)(_ + _))
    val counts = crates.groupByKey().mapValues(_.size.toLong)
    val doubled = crates.groupByKey().mapValues(_.map { n: Int => n * 2L }.sum)
    (both, largest, least, wide, fromOne, counts, doubled)
  }
}
