// Right outcome: no safe fix: only the last lines fail to parse.
// unsafe-result: any
package stopsearly.badline

import java.io.File
import org.apache.spark.SparkContext
import scala.util.Try

object BadLine {
  def run(sc: SparkContext, dir: String): Any = {
    val parcels = sc.textFile(s"$dir/dirty.csv").map(_.split(",")(2).toInt)
    (Try(parcels.count() > 0).isSuccess, Try(parcels.collect().take(1)).isSuccess, Try(parcels.collect().head).isSuccess)
  }
}
