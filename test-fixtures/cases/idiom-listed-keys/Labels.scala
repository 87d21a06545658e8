import org.apache.spark.SparkContext
import org.apache.spark.broadcast.Broadcast
import org.apache.spark.sql.SparkSession
import scala.reflect.ClassTag

object Labels {
  def sharing[T: ClassTag, R](sc: SparkContext)(value: T)(work: Broadcast[T] => R): R = work(sc.broadcast(value))

  def ofSome(sc: SparkContext, wanted: Set[String]): Array[String] =
    sc.textFile("in").filter(line => wanted.contains(line)).collect() // note: unbounded-collect

  def ofShared(sc: SparkContext, wanted: Set[String]): Array[String] =
    sharing(sc)(wanted) { shared =>
      sc.textFile("in").filter(line => shared.value.contains(line)).collect() // note: unbounded-collect
    }

  def ofOthers(sc: SparkContext, wanted: Set[String]): Array[String] =
    sc.textFile("in").filter(line => !wanted.contains(line)).collect() // expect: unbounded-collect

  def mentioning(sc: SparkContext, word: String): Array[String] =
    sc.textFile("in").filter(line => line.contains(word)).collect() // expect: unbounded-collect

  def snapshots(spark: SparkSession): Int =
    spark.table("lake.orders.snapshots").collect().length // note: unbounded-collect
}
