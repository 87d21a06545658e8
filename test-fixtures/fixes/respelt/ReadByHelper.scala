// Right outcome: no fix: the old key is read through a constant.
package respelt.readbyhelper

import org.apache.spark.SparkConf
import org.apache.spark.SparkContext

object ReadByHelper {
  private val BlockSize = "spark.io.compression.snappy.block.size"

  def run(sc: SparkContext, dir: String): Any =
    new SparkConf().set("spark.io.compression.snappy.block.size", "65536").get(BlockSize, "unset")
}
