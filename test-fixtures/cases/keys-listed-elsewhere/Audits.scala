package keyslistedelsewhere

import org.apache.spark.sql.{Column, DataFrame, SparkSession}
import org.apache.spark.sql.functions.col

class Audits(spark: SparkSession, runIds: Seq[String], runId: String) {
  private def events(wanted: Column): DataFrame = spark.read.table("lake.events").filter(wanted)

  def noneOfTheRuns: Boolean = events(col("run_id").isin(runIds: _*)).count() == 0 // expect: count-for-emptiness

  def noneInPlace: Boolean = spark.read.table("lake.events").filter(col("run_id").isin(runIds: _*)).count() == 0 // expect: count-for-emptiness

  def noneOfOneRun: Boolean = events(col("run_id") === runId).count() == 0 // note: count-for-emptiness
}
