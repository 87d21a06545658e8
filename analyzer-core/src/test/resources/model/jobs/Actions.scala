import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Actions {
  def save(data: RDD[String]): Unit = data.saveAsTextFile("out")

  def rdds(sc: SparkContext): Unit = {
    val lines = sc.textFile("in") // feeds: collect, count
    val trimmed = lines.map(_.trim) // feeds: collect
    val unused = lines.filter(_.isEmpty) // feeds: none
    lines.count()
    trimmed.collect()
    val saved = sc.textFile("saved") // feeds: saveAsTextFile
    save(saved)
    val peeked = sc.textFile("peeked") // feeds: take (peek)
    peeked.map(_.trim).take(1)
    val shuffled = sc.textFile("shuffled") // feeds: first
    shuffled.distinct().first()
    val right = sc.textFile("right") // feeds: foreach
    sc.textFile("left").union(right).foreach(println)
  }

  def datasets(spark: SparkSession): Unit = {
    val events = spark.read.json("events") // feeds: parquet, show (peek)
    events.show()
    events.write.mode("append").parquet("out")
    val grouped = spark.table("visits") // feeds: none
    grouped.groupBy("page").count()
    val described = spark.table("users") // feeds: none
    described.printSchema()
  }
}
