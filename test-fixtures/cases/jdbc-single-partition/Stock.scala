package cases.jdbcsingle

import org.apache.spark.sql.{DataFrame, SparkSession}

object Stock {
  def unsplit(spark: SparkSession, url: String): DataFrame =
    spark.read.format("jdbc").options(Map("url" -> url, "dbtable" -> "stock", "numPartitions" -> "16")).load() // expect: jdbc-single-partition

  def spread(spark: SparkSession, url: String): DataFrame =
    spark.read.format("jdbc").option("url", url).option("dbtable", "stock").load().repartition(64) // note: jdbc-single-partition

  def hidden(spark: SparkSession, more: Map[String, String]): DataFrame =
    spark.read.format("jdbc").options(more).option("dbtable", "stock").option("numPartitions", 16).load() // clean: jdbc-single-partition

  def limited(spark: SparkSession, url: String): DataFrame =
    spark.read.format("jdbc").option("url", url).option("dbtable", "(select * from stock limit 9) s").option("numPartitions", 16).load() // clean: jdbc-single-partition
}
