package idioms.reusefields

import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

class Report(spark: SparkSession) {
  private lazy val sessions = spark.read.parquet("/ev").groupBy("sid").agg(max("ts")) // expect: uncached-reuse
  private val users = spark.read.parquet("/u").distinct() // clean: uncached-reuse
  def run(): Unit = {
    sessions.write.parquet("/a")
    sessions.filter("sid > 0").write.parquet("/b")
    users.createOrReplaceTempView("users")
    spark.catalog.cacheTable("users")
    println(users.count())
    users.write.parquet("/c") // clean: uncached-reuse
  }
}
