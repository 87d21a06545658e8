// Right outcome: each place still gets the type that it asks for.
// must-fix
package shapes.wideningplaces

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

trait Tallies {
  def tally(pairs: RDD[(String, Int)]): RDD[(String, Double)]
}

object WideningPlaces extends Tallies {
  def tally(pairs: RDD[(String, Int)]) = pairs.groupByKey().mapValues(_.size)

  def halved(counts: RDD[(String, Double)]): RDD[(String, Double)] = counts.mapValues(_ / 2)

  def run(sc: SparkContext, dir: String): Any = {
    val pairs = sc.textFile(s"$dir/sales.csv").map(_.split(",")).map(f => (f(1), f(2).toInt))
    var longs: RDD[(String, Long)] = pairs.mapValues(_.toLong)
    val more = longs.union(pairs.groupByKey().mapValues(_.size))
    longs = pairs.groupByKey().mapValues(_.sum)
    val ascribed = pairs.groupByKey().mapValues(_.size): RDD[(String, Long)]
    val anyKey: RDD[(Any, Int)] = pairs.groupByKey().map { case (k, all) => (k, all.sum) }
    val listed: List[RDD[(String, Long)]] = List(pairs.groupByKey().mapValues(_.size))
    val joined = pairs.join(pairs.groupByKey().mapValues(_.max)).count()
    (tally(pairs), halved(pairs.groupByKey().mapValues(_.size)), more, longs, ascribed, anyKey, listed, joined)
  }
}
