package cases.emptycopies

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.collection.mutable.ArrayBuffer

object Gauges {
  def glommed(levels: RDD[Int]) = levels.glom().map(_.max) // expect: empty-partition-read
  def glommedAndFiltered(levels: RDD[Int]) = levels.glom().filter(_.nonEmpty).map(_.max) // clean: empty-partition-read
  def spreadThin(sc: SparkContext) = sc.parallelize(Seq(1, 2), 8).mapPartitions(part => Iterator(part.next())) // expect: empty-partition-read

  def twice(levels: RDD[Int]) = levels.mapPartitions { part =>
    val (first, second) = part.duplicate
    val top = first.max // expect: empty-partition-read
    second.map(top - _)
  }

  def buffered(levels: RDD[Int]) = levels.mapPartitions { part =>
    val all = ArrayBuffer[Int]()
    for (level <- part) all += level
    Iterator(all(all.length - 1)) // expect: empty-partition-read
  }

  def bufferedWithDefault(levels: RDD[Int]) = levels.mapPartitions { part =>
    val all = ArrayBuffer[Int]()
    part.foreach(all += _)
    all += 0
    Iterator(all.max) // clean: empty-partition-read
  }

  def skipped(levels: RDD[Int], start: List[Int]) = levels.mapPartitions { part =>
    var rest = start
    part.foreach { level =>
      if (level == 0) rest = rest.tail // clean: empty-partition-read
      if (level == 1) rest = rest.drop(1)
      if (level == 2) rest = rest.drop(2)
      if (level == 3) rest = rest.drop(3)
      if (level == 4) rest = rest.drop(4)
      if (level == 5) rest = rest.reverse
    }
    rest.iterator
  }

  def byMode(levels: RDD[Int], isHigh: Boolean) =
    levels.mapPartitions(part => Iterator(if (isHigh) part.max else 0)) // expect: empty-partition-read

  def byIndex(levels: RDD[Int], filled: Int) =
    levels.mapPartitionsWithIndex((index, part) => Iterator(if (index < filled) part.max else 0)) // clean: empty-partition-read

  def thrownAgain(levels: RDD[Int]) = levels.mapPartitions { part =>
    try Iterator(part.max) // expect: empty-partition-read
    catch { case failure: Exception => println(failure); throw failure }
  }

  def caught(levels: RDD[Int]) = levels.mapPartitions { part =>
    try Iterator(part.max) // clean: empty-partition-read
    catch {
      case _: UnsupportedOperationException => Iterator.empty
      case failure: Exception => throw failure
    }
  }
}
