package own.idiom_built_queries

import org.apache.spark.sql.Encoders
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.expressions.Aggregator
import org.apache.spark.sql.functions.udaf

object Total extends Aggregator[Long, Long, Long] {
  def zero = 0L
  def reduce(sum: Long, one: Long) = sum + one
  def merge(a: Long, b: Long) = a + b
  def finish(sum: Long) = sum
  def bufferEncoder = Encoders.scalaLong
  def outputEncoder = Encoders.scalaLong
}

class Imported(implicit spark: SparkSession) {
  import spark.sql
  import spark.implicits._

  def all = sql("SELECT * FROM @T".replace("@T", "orders")).collect() // expect: unbounded-collect
  def few = sql(Seq("SELECT *", "FROM orders", "LIMIT 4").mkString(" ")).collect() // clean: unbounded-collect
  def found = implicitly[SparkSession].table("orders").collect() // expect: unbounded-collect
  def either(name: Option[String]) = name.fold(spark.table("a"))(n => spark.table(n)).collect() // expect: unbounded-collect
  def typed = spark.table("orders").as[Long].select(Total.toColumn).collect() // clean: unbounded-collect
  def first = spark.sparkContext.textFile("in").zipWithIndex().filter { case (_, i) => i < 10 }.collect() // clean: unbounded-collect
  def rest = spark.sparkContext.textFile("in").zipWithIndex().filter { case (_, i) => i > 0 }.collect() // expect: unbounded-collect

  def untyped = {
    val total = udaf(Total)
    spark.table("orders").select(total($"amount")).collect() // clean: unbounded-collect
  }
}
