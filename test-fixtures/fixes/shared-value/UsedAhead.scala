// Right outcome: no new value between the call of a local method and its definition.
package sharedvalue.usedahead

import java.io.File
import org.apache.spark.SparkContext

object UsedAhead {
  def run(sc: SparkContext, dir: String): Any = {
    val weights = Array.fill(1 << 18)(0.5)
    println(label)
    println(sc.textFile(s"$dir/sales.csv").map(line => weights(line.length)).sum())
    def label: String = "sum"
    label
  }
}
