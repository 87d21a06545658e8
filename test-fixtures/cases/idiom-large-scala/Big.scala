package idioms.largescala

import org.apache.spark.SparkContext
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._
import scala.collection.mutable
import scala.io.Source

object Big {
  def a(sc: SparkContext) = { val r = sc.textFile("/i"); val (long, short) = r.collect().partition(_.length > 9); r.filter(s => long.contains(s)) } // expect: large-closure-capture
  def b(sc: SparkContext) = { val r = sc.textFile("/i"); val m = mutable.Map[String, Int](); for (s <- r.collect()) m(s) = s.length; r.map(m.get) } // expect: large-closure-capture
  def c(sc: SparkContext) = { val r = sc.textFile("/i"); val h = Source.fromFile("/h").getLines().next(); r.filter(_ != h) } // clean: large-closure-capture
  def d(s: SparkSession) = { val Array(row) = s.table("t").agg(max(col("a"))).collect(); s.table("t").rdd.filter(_.get(0) == row.get(0)) } // clean: large-closure-capture
  def e(sc: SparkContext) = { val r = sc.textFile("/i"); val all = r.collect().toSet; val known = (s: String) => all(s); r.filter(s => known(s)) } // expect: large-closure-capture
  def f(sc: SparkContext) = { val r = sc.textFile("/i"); var m = Map.empty[String, Int]; r.collect().foreach(s => m += s -> 1); r.map(s => m(s)) } // expect: large-closure-capture
}
