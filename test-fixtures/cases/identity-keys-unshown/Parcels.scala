package cases.unshownkeys

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import scala.reflect.ClassTag

class Plot(val number: Int) extends Serializable

object Parcels {
  def byBytes(rows: DataFrame) = rows.rdd.map(row => (row.getAs[Array[Byte]]("id"), 1)).groupByKey() // expect: identity-hash-key
  def byText(rows: DataFrame) = rows.rdd.map(row => (row.getAs[String]("id"), 1)).groupByKey() // clean: identity-hash-key
  def wrapped(lines: RDD[String]) = lines.map[(Seq[String], Int)](line => (line.split(","), 1)).groupByKey() // clean: identity-hash-key

  private def total[K: ClassTag](pairs: RDD[(K, Int)]) = pairs.reduceByKey(_ + _) // expect: identity-hash-key
  private def largest[K: ClassTag](pairs: RDD[(K, Int)]) = pairs.reduceByKey(_ max _) // clean: identity-hash-key
  def byPlot(areas: RDD[(Plot, Int)]) = total(areas)
  def byOwner(areas: RDD[(String, Int)]) = largest(areas)
}
