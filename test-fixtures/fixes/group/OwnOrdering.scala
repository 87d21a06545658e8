// Right outcome: no safe fix: max follows the implicit ordering.
// unsafe-result: any
package shapes.ownordering

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object OwnOrdering {
  implicit val fewestFirst: Ordering[Int] = Ordering.Int.reverse

  def run(sc: SparkContext, dir: String): Any =
    sc.textFile(s"$dir/sales.csv").map(_.split(",")).map(f => (f(1), f(2).toInt)).groupByKey().mapValues(_.max)
}
