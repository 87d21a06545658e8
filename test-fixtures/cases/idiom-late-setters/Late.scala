package idioms.latesetters

import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

object Late {
  def main(a: Array[String]): Unit = {
    val conf = new SparkConf()
    val spark = SparkSession.builder.config(conf).getOrCreate()
    conf.set("spark.sql.shuffle.partitions", "50") // expect: config-set-too-late
    conf.setExecutorEnv("TZ", "UTC") // expect: config-set-too-late
    conf.setJars(Seq("a.jar")) // expect: config-set-too-late
    spark.sparkContext.getConf.setAll(Seq("spark.executor.memory" -> "4g")) // expect: config-set-too-late
    spark.sqlContext.setConf("spark.sql.extensions", "a.B") // expect: config-set-too-late
    spark.sqlContext.setConf("spark.sql.caseSensitive", "true") // clean: config-set-too-late
  }
}
