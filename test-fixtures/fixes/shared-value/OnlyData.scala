// Right outcome: a broadcast, made by the context of the data.
// must-fix
// must-not-hold: weights\(|scale\(
package sharedvalue.onlydata

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{Dataset, Encoders, SparkSession}

object OnlyData {
  private def weigh(lines: RDD[String]): Double = {
    val weights = Array.fill(1 << 18)(0.5)
    lines.map(line => weights(line.length)).sum()
  }

  private def heavy(lines: Dataset[String]): Long = {
    val scale = Array.fill(1 << 18)(2.0)
    lines.map(line => scale(line.length))(Encoders.scalaDouble).count()
  }

  def run(spark: SparkSession, dir: String): Any =
    (weigh(spark.sparkContext.textFile(s"$dir/sales.csv")), heavy(spark.read.textFile(s"$dir/sales.csv")))
}
