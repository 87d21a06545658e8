// must-fix-unsafe
// unsafe-result: true
package wicket.yearend

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.{col, date_format}

object YearEnd {
  private val Day = "'Y' YYYY-MM-DD"

  def run(spark: SparkSession): Any = {
    val row = spark.sql("SELECT timestamp'2024-12-30 15:04:05' AS at")
      .select(date_format(col("at"), Day), date_format(col("at"), "hh:MM:SS"))
      .first()
    row.mkString(" ") == "Y 2024-12-30 15:04:05"
  }
}
