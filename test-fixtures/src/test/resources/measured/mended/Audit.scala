package mended

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.col

object Audit {
  def rddCollect(spark: SparkSession, path: String): Any =
    spark.sparkContext.textFile(path, 4).count()

  def rddGroups(spark: SparkSession, path: String): Any =
    spark.sparkContext
      .textFile(path, 4)
      .map(line => (line.split(",")(1), line.split(",")(0).toLong))
      .reduceByKey(_ + _)
      .count()

  def rddReuse(spark: SparkSession, path: String): Any = {
    val orders = spark.sparkContext.textFile(path, 4).map(_.split(",")).cache()
    val late = orders.filter(_(3) == "LATE").count()
    val all = orders.count()
    orders.unpersist()
    all - late
  }

  def frameCollect(spark: SparkSession, path: String): Any =
    spark.read
      .schema("id long, city string, amount long, status string")
      .csv(path)
      .filter(col("amount") > 0)
      .count()
}
