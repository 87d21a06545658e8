// Right outcome: no fix: the values change between the step and its job.
package sharedvalue.changedbeforethejob

import java.io.File
import org.apache.spark.SparkContext

object ChangedBeforeTheJob {
  def run(sc: SparkContext, dir: String): Any = {
    val lines = sc.textFile(s"$dir/sales.csv")
    val weights = new Array[Double](1 << 18)
    val bump = () => weights(0) += 1
    val table = Array.fill(1 << 18)(Array(0.0))
    val sums = for (round <- 1 to 2) yield {
      val sum = lines.map(_ => weights(0)).sum() + lines.map(_ => table(0)(0)).sum()
      bump()
      table.foreach(row => row(0) += 1)
      sum
    }
    sums
  }
}
