package parcels

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.{col, date_format}

/** Lists the claims that are still open. Arguments: those made online, those made at a counter, and a folder. */
object Claims {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().appName("claims").getOrCreate()
    val online = spark.read.json(args(0)).select("parcel", "depot", "filed", "settled")
    val counter = spark.read.json(args(1)).select("depot", "parcel", "filed", "settled")

    online
      .union(counter)
      .withColumn("month", date_format(col("filed"), "YYYY-MM"))
      .createOrReplaceTempView("claims")

    val open = spark.sql("""
      SELECT month, depot, parcel
      FROM claims
      WHERE settled = NULL""")
    open.write.partitionBy("month").parquet(args(2))
  }
}
