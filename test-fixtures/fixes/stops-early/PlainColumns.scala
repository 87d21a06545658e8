// Right outcome: isEmpty, take and count, with no collect.
// must-fix
// must-not-hold: collect|count\(\) [=>]
package stopsearly.plaincolumns

import java.io.File
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object PlainColumns {
  def run(spark: SparkSession, dir: String): Any = {
    import spark.implicits._
    val sales = spark.read.csv(s"$dir/sales.csv")
    val lines = spark.sparkContext.textFile(s"$dir/sales.csv")
    val late = sales.filter(col("_c4") === "LATE" && $"_c1".isNotNull).count() > 0
    val first = lines
      .filter(_.nonEmpty)
      .collect()
      .take(2)
    val pairs = lines.map(line => (line, line.length)).count() == 0
    (late, first, pairs, lines.collect()(0), lines.collect().headOption, !lines.collect().nonEmpty, sales.collect().head)
  }
}
