// must-fix
// must-not-hold: \.reduce(Left)?\b
package flat.reduced

import org.apache.spark.SparkContext

object Reduced {
  def run(sc: SparkContext): Any = {
    val days = (1 to 100).map(day => sc.parallelize(Seq(day), 1)).reduce(_ union _)
    days.collect().mkString(",")
  }
}
