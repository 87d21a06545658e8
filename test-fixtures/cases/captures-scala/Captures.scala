package own.captures_scala

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._
import scala.io.Source

case class Model(weights: Map[String, Double], bias: Double) {
  def score(word: String): Double = weights.getOrElse(word, bias)
}

class Tagger(sc: SparkContext, path: String) extends Serializable {
  private val tags = sc.textFile(path).map(line => (line, line)).collectAsMap()

  def tag(words: RDD[String]): RDD[Option[String]] = words.map(word => tags.get(word)) // expect: large-closure-capture

  def lengths(words: RDD[String]): RDD[Int] = words.map(_.length) // clean: large-closure-capture
}

object Captures {
  private val Stop = Source.fromFile("stop.txt").getLines().toSet

  def inACaseClass(sc: SparkContext, words: RDD[String]): RDD[Double] = {
    val model = Model(sc.textFile("weights").map(w => (w, 1.0)).collect().toMap, 0.5)
    val bias = model.bias
    words.map(_.length * bias).count() // clean: large-closure-capture
    words.map(model.score) // expect: large-closure-capture
  }

  def collectionAsFunction(spark: SparkSession, words: RDD[String]): RDD[String] = {
    val known = spark.read.textFile("known").collect().toSet
    words.filter(known) // expect: large-closure-capture
  }

  def curried(table: Set[String])(word: String): Boolean = table(word)

  def partiallyApplied(sc: SparkContext, words: RDD[String]): RDD[String] = {
    val known = sc.textFile("known").collect().toSet
    words.filter(curried(known)) // expect: large-closure-capture
  }

  def lookupUdf(table: Map[String, String]) = udf((key: String) => table.get(key)) // note: large-closure-capture

  def udfFactory(frame: DataFrame, spark: SparkSession): DataFrame = {
    val table = spark.table("codes").collect().map(row => row.getString(0) -> row.getString(1)).toMap
    frame.withColumn("name", lookupUdf(table)(col("code")))
  }

  def matrix(points: RDD[Int]): RDD[Double] = {
    val grid = Array.ofDim[Double](1000, 1000)
    val ids = (1 to 5000000).toArray
    val range = 1 to 5000000
    points.filter(range.contains).count() // clean: large-closure-capture
    points.map(ids(_)).count() // expect: large-closure-capture
    points.map(p => grid(p)(p)) // expect: large-closure-capture
  }

  def objectConstant(words: RDD[String]): RDD[String] = words.filter(word => !Stop(word)) // clean: large-closure-capture

  def aggregated(sc: SparkContext, words: RDD[String]): RDD[Long] = {
    val counts = sc.textFile("corpus").countByValue()
    words.map(word => counts(word)) // note: large-closure-capture
  }

  def unwrappedInTheTask(sc: SparkContext, words: RDD[String]): RDD[String] = {
    val known = sc.broadcast(sc.textFile("known").collect().toSet)
    words.mapPartitions { part =>
      val local = known.value
      part.filter(local) // clean: large-closure-capture
    }
  }
}
