// Right outcome: no fix: `transform` changes the array in place.
package sharedvalue.transformed

import org.apache.spark.SparkContext

object Transformed {
  def run(sc: SparkContext, dir: String): Any = {
    val lines = sc.textFile(s"$dir/sales.csv")
    val weights = Array.fill(1 << 18)(1.0)
    for (round <- 1 to 2) yield {
      val sum = lines.map(line => weights(line.length)).sum()
      weights.transform(_ * 2)
      sum
    }
  }
}
