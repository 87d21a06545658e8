package idioms.partitionscode

import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

object Wc {
  def main(a: Array[String]): Unit = {
    val spark = SparkSession.builder.getOrCreate()
    spark.conf.set("spark.sql.shuffle.partitions", 8) // expect: partition-count
    spark.sparkContext.textFile(a(0)).map((_, 1)).reduceByKey(_ + _, 4).saveAsTextFile(a(1)) // expect: partition-count
    spark.sparkContext.textFile(a(0)).map((_, 1)).reduceByKey(_ + _, 400).saveAsTextFile(a(2)) // clean: partition-count
  }
}
