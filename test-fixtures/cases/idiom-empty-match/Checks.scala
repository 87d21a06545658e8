package idioms.emptymatch

import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel

object Checks {
  def a(df: DataFrame) = df.count() match {
    case 0 => "none"
    case _ => "some"
  }
  def b(df: DataFrame) = df.count().toInt > 0 // expect: count-for-emptiness
  def c(df: DataFrame) = df.groupBy("k").count().filter(col("count") > 0) // clean: count-for-emptiness
}
