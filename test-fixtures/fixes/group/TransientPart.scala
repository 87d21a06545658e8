// Right outcome: no safe fix: the field is lost in the shuffle, and would be read before it.
// unsafe-result: any
package shapes.transientpart

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object TransientPart {
  case class Parcel(id: String, @transient grams: Int)

  def run(sc: SparkContext, dir: String): Any =
    sc.textFile(s"$dir/sales.csv").map(_.split(",")).map(f => (f(1), Parcel(f(0), f(2).toInt)))
      .groupByKey()
      .mapValues(_.map(_.grams).sum)
}
