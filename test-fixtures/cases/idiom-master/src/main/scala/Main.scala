import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

object Billing {
  def main(a: Array[String]): Unit = SparkSession.builder.master("local[*]").getOrCreate().stop() // expect: hardcoded-master
}
object Scratch {
  def main(a: Array[String]): Unit = new SparkContext("local[2]", "scratch").stop() // note: hardcoded-master
}
object Passed {
  def main(a: Array[String]): Unit = new SparkContext(new SparkConf().setMaster(a(0))).stop() // clean: hardcoded-master
}
object Fallback {
  def main(a: Array[String]): Unit = new SparkContext(new SparkConf().setIfMissing("spark.master", "local")).stop() // clean: hardcoded-master
}
