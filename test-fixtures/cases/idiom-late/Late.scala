package idioms.late

import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

object Late {
  def main(args: Array[String]): Unit = {
    val conf = new SparkConf().setAppName("late")
    conf.set("spark.executor.memory", "8g") // clean: config-set-too-late
    val sc = new SparkContext(conf)
    conf.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer") // expect: config-set-too-late
    sc.getConf.set("spark.speculation", "true") // expect: config-set-too-late
    conf.registerKryoClasses(Array(classOf[String])) // expect: config-set-too-late
    sc.hadoopConfiguration.set("fs.s3a.fast.upload", "true") // clean: config-set-too-late
    val spark = SparkSession.builder.getOrCreate()
    spark.conf.set("spark.sql.warehouse.dir", "/w") // expect: config-set-too-late
    spark.conf.set("spark.executor.cores", 4L) // expect: config-set-too-late
    spark.conf.set("spark.sql.autoBroadcastJoinThreshold", -1L) // clean: config-set-too-late, invalid-config-value
    spark.sql("SET spark.executor.memory=10g") // expect: config-set-too-late
  }
}
