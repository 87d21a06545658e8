package cases.overwriteofinputinsql

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Cached {
  def byName(spark: SparkSession, home: String): Unit = {
    spark.read.parquet(home).createOrReplaceTempView("entries")
    spark.sql("CACHE TABLE entries")
    spark.sql("SELECT * FROM entries").write.mode("overwrite").parquet(home) // note: overwrite-of-input
  }
}
