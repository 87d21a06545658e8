package cases.overwriteindynamicsession

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Daily {
  def main(args: Array[String]): Unit = {
    val spark = Sessions.open()
    spark.read.json(args(0)).withColumn("day", lit(args(1))).write.partitionBy("day").mode("overwrite").parquet(args(2)) // clean: overwrite-drops-partitions
    spark.read.json(args(0)).withColumn("day", lit(args(1))).write.partitionBy("day").mode("overwrite").option("partitionOverwriteMode", "static").parquet(args(3)) // expect: overwrite-drops-partitions
  }
}
