package own.serialization_scala

import org.apache.hadoop.fs.FileSystem
import org.apache.spark.SparkContext
import org.apache.spark.internal.Logging
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.udf

trait Cleaning {
  def clean(line: String): String = line.trim
  def all(lines: RDD[String]): RDD[String] = lines.map(clean) // expect: non-serializable-capture
}
object Nightly extends Cleaning

trait Marked {
  def mark: String = "#"
  def all(lines: RDD[String]): RDD[String] = lines.map(_ + mark) // clean: non-serializable-capture
}
case class Hourly() extends Marked

class Tagger(tag: String) extends Logging {
  val tagged = udf((text: String) => tag + text) // expect: non-serializable-capture
  def copied(lines: RDD[String]): RDD[String] = {
    val own = tag
    lines.map(own + _) // clean: non-serializable-capture
  }
}

class Reader(sc: SparkContext, suffix: String) extends Serializable {
  def read(): RDD[String] = sc.textFile("in").map(_ + suffix) // expect: non-serializable-capture
}

class CarefulReader(@transient private val sc: SparkContext, suffix: String) extends Serializable {
  def read(): RDD[String] = sc.textFile("in").map(_ + suffix) // clean: non-serializable-capture
}

class SessionReader(spark: SparkSession, suffix: String) extends Serializable {
  def read(): RDD[String] = spark.sparkContext.textFile("in").map(_ + suffix) // clean: non-serializable-capture
}

object Shipping {
  def run(lines: RDD[String]): Unit = {
    val doubled = Map("a" -> 1).mapValues(_ * 2)
    lines.map(line => doubled(line)).count() // expect: non-serializable-capture
    val copied = Map("a" -> 1).mapValues(_ * 2).map(identity).toMap
    lines.map(line => copied(line)).count() // clean: non-serializable-capture
    val files = FileSystem.get(lines.sparkContext.hadoopConfiguration)
    lines.foreach(line => files.getUri) // expect: non-serializable-capture
    val random = new scala.util.Random(1)
    lines.map(_ + random.nextInt()).count() // clean: non-serializable-capture
  }
}
