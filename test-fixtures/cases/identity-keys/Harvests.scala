package cases.identitykeysscala

import java.util.concurrent.TimeUnit
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.Dataset

case class Crate(farm: String, seal: Array[Byte])
case class Tagged[A](tag: A)
case class Lot(farm: String)(val seal: Array[Byte])
class Field(val name: String) extends Serializable
class Acres(val size: Int) extends AnyVal
sealed trait Crop
case object Rye extends Crop
object Season extends Enumeration { val Spring, Autumn = Value }

object Harvests {
  def faults(lines: RDD[String], crates: RDD[Crate], tags: RDD[Tagged[TimeUnit]]): Unit = {
    crates.distinct().count() // expect: identity-hash-key
    crates.keyBy(_.seal).groupByKey().count() // expect: identity-hash-key
    crates.map(crate => ((crate.farm, crate.seal), 1)).reduceByKey(_ + _).count() // expect: identity-hash-key
    lines.groupBy(new Field(_)).count() // expect: identity-hash-key
    lines.map(line => line.split(",").take(2) -> 1).countByKey() // expect: identity-hash-key
    tags.distinct().count() // expect: identity-hash-key
  }

  def sound(sc: SparkContext, lines: RDD[String], crates: RDD[Crate], lots: RDD[Lot], typed: Dataset[Crate], names: Array[String]): Unit = {
    typed.distinct().count() // clean: identity-hash-key
    crates.keyBy(_.seal.toSeq).groupByKey().count() // clean: identity-hash-key
    crates.keyBy(_.seal.view).groupByKey().count() // clean: identity-hash-key
    crates.groupBy(_.farm).count() // clean: identity-hash-key
    lots.distinct().count() // clean: identity-hash-key
    lines.flatMap(_.split(" ")).distinct().count() // clean: identity-hash-key
    lines.flatMap(line => List(line.split(" "): _*)).distinct().count() // clean: identity-hash-key
    lines.map(_.split(",")).map(cells => (cells(0), 1)).reduceByKey(_ + _).count() // clean: identity-hash-key
    lines.map(line => (line.split(",")(0), 1)).reduceByKey(_ + _).count() // clean: identity-hash-key
    lines.map(_.split(",")).map { case Array(farm, _) => farm }.distinct().count() // clean: identity-hash-key
    lines.map(line => new Acres(line.length)).distinct().count() // clean: identity-hash-key
    sc.parallelize(Seq(names: _*)).distinct().count() // clean: identity-hash-key
  }

  def named(crops: RDD[(Crop, Int)], seasons: RDD[(Season.Value, Int)]): Unit = {
    crops.reduceByKey(_ + _).count() // clean: identity-hash-key
    seasons.reduceByKey(_ + _).count() // clean: identity-hash-key
  }
}
