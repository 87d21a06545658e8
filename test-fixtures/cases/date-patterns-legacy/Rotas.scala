package datepatternslegacy

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object Rotas {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().config("spark.sql.legacy.timeParserPolicy", "LEGACY").getOrCreate()
    val shifts = spark.read.schema("day DATE").option("dateFormat", "YYYY-MM-dd").csv(args(0)) // clean: datetime-pattern
    shifts.select(date_format(col("day"), "YYYY-ww")) // clean: datetime-pattern
    shifts.select(date_format(col("day"), "YYYY"), date_format(col("day"), "u")) // clean: datetime-pattern
    shifts.select(date_format(col("day"), "YYYY-MM-dd")) // expect: datetime-pattern
    shifts.select(date_format(col("day"), "yyyy-mm")) // expect: datetime-pattern
  }
}
