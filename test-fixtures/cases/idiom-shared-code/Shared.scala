package own.idiom_shared_code

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.SparkSession
import org.apache.spark.{SparkEnv, SparkFiles, TaskContext}

object Shared {
  private var region: String = _
  private var zone: Option[String] = None

  def regionName: String = if (region != null) region else SparkEnv.get.conf.get("spark.app.region")
  def zoneName: String = zone.getOrElse("none")

  def resolve(name: String): String =
    if (TaskContext.get() != null) SparkFiles.get(name) else SparkSession.active.conf.get("spark.app.dir") + name

  def clean(line: String, audit: Option[SparkSession] = None): String = {
    audit.foreach(_.sql("SELECT 1").show())
    line.trim
  }

  def run(spark: SparkSession, lines: RDD[String], args: Array[String]): Unit = {
    region = args(0)
    zone = Some(args(1))
    lines.map(_ + regionName).saveAsTextFile("a") // clean: driver-only-initialization
    lines.map(_ + zoneName).saveAsTextFile("b") // expect: driver-only-initialization
    lines.map(line => resolve(line)).saveAsTextFile("c") // clean: driver-api-in-closure
    lines.map(line => clean(line)).saveAsTextFile("d") // clean: driver-api-in-closure
    lines.map(line => clean(line, Some(spark))).saveAsTextFile("e") // expect: driver-api-in-closure
  }

  def hasColumn(data: DataFrame, name: String): Boolean =
    scala.util.Try { data.select(name); () }.isSuccess // clean: unused-transformation

  def cachedTogether(spark: SparkSession): Unit = {
    val a = spark.read.parquet("a").distinct()
    val b = spark.read.parquet("b").distinct()
    Seq(a, b).foreach(_.persist())
    println(a.count() + b.count())
    a.union(b).write.parquet("out") // clean: uncached-reuse
  }

  def retried(sc: SparkContext): Unit = {
    val words = sc.textFile("in").map(_.trim)
    var saved = false
    while (!saved) {
      try {
        words.saveAsTextFile("out") // clean: uncached-reuse
        saved = true
      } catch { case _: java.io.IOException => Thread.sleep(1000) }
    }
  }
}
