package own.settings_in_code

import org.apache.spark.SparkConf
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession

case class Sale(city: String)

object Sessions {
  private val tuning = Map(
    "spark.sql.adaptive.enable" -> "true", // expect: unknown-config-key
    "spark.sql.adaptive.enabled" -> "true") // clean: unknown-config-key

  def session(local: Boolean, master: String): SparkSession = {
    val builder = SparkSession.builder().master(master) // clean: hardcoded-master
    if (local) builder.master("local") // clean: hardcoded-master
    tuning.foreach { case (key, value) => builder.config(key, value) }
    builder.config("spark.serializer", "org.apache.spark.serializer.KryoSerializer").getOrCreate()
  }

  def context(): SparkContext = new SparkContext("local[2]", "small") // note: hardcoded-master

  def run(spark: SparkSession, sales: RDD[Sale]): Unit = {
    spark.conf.set("spark.executor.memory", "4g") // expect: config-set-too-late
    spark.conf.set("spark.sql.warehouse.dir", "/data") // expect: config-set-too-late
    spark.conf.set("spark.sql.shuffle.partitions", 64) // clean: config-set-too-late
    spark.conf.set("spark.sql.shuffle.partitions", "many") // expect: invalid-config-value
    spark.conf.set("spark.shop.region", "north") // clean: config-set-too-late
    new java.util.Properties().setProperty("spark.executor.memory", "lots") // clean: invalid-config-value
    sales.distinct().count() // clean: java-serialization
  }

  def again(conf: SparkConf): Unit = {
    new SparkContext(conf).stop()
    conf.set("spark.task.cpus", "2") // clean: config-set-too-late
    new SparkContext(conf).stop()
  }
}
