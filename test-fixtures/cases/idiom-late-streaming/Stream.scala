package idioms.latestreaming

import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

import org.apache.spark.streaming._
object Stream {
  def main(a: Array[String]): Unit = {
    val conf = new SparkConf()
    conf.set("spark.streaming.stopGracefullyOnShutdown", "true") // clean: config-set-too-late
    val ssc = new StreamingContext(conf, Seconds(5))
    conf.set("spark.streaming.backpressure.enabled", "true") // expect: config-set-too-late
    System.setProperty("spark.driver.memory", "8g") // expect: config-set-too-late
    ssc.start()
  }
}
