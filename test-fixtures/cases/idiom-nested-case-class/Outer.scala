package idioms.nestedcaseclass

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.functions._

class Outer {
  case class Rec(s: String)
  object Util { def up(s: String) = s.toUpperCase }
  private val n = 3
  def a(r: RDD[String]) = r.map(Rec(_)).count() // expect: non-serializable-capture
  def b(r: RDD[String]) = r.map(s => Util.up(s)).count() // expect: non-serializable-capture
  def c(r: RDD[String]) = r.sortBy(_.take(n)).count() // expect: non-serializable-capture
  def d(r: RDD[String]) = r.take(n).map(Rec(_)) // clean: non-serializable-capture
  def e(df: DataFrame) = df.filter(col("a") > n).count() // clean: non-serializable-capture
  def f(r: RDD[String]) = r.collect { case s if s.length > n => s }.count() // expect: non-serializable-capture
}
object Outer { def main(a: Array[String]): Unit = new Outer().a(new SparkContext().textFile(a(0))) }
