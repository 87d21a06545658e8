// Right outcome: no safe fix: the least of a group and math.min treat NaN differently.
// unsafe-result: any
package shapes.notanumber

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object NotANumber {
  def run(sc: SparkContext, dir: String): Any = {
    val depths = sc.textFile(s"$dir/sales.csv").map(_.split(",")).map(f => (f(1), if (f(0) == "7") Double.NaN else f(2).toDouble))
    depths.groupByKey().mapValues(_.min)
  }
}
