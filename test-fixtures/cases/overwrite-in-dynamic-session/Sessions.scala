package cases.overwriteindynamicsession

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Sessions {
  def open(): SparkSession = SparkSession.builder().config("spark.sql.sources.partitionOverwriteMode", "dynamic").getOrCreate()
}
