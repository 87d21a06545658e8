package cases.emptypartitions

import org.apache.spark.rdd.RDD
import scala.util.Try

object Buoys {
  private def highest(waves: Iterator[Int]): Int = waves.max // expect: empty-partition-read
  private def lowest(waves: Iterator[Int]): Int = waves.min // clean: empty-partition-read

  def faults(waves: RDD[Int]): Unit = {
    waves.mapPartitions(part => Iterator(highest(part))).count()
    waves.mapPartitions(part => Iterator(part.map(_ * 2).reduce(_ + _))).count() // expect: empty-partition-read
    waves.mapPartitionsWithIndex { case (index, part) => Iterator(index -> part.next()) }.count() // expect: empty-partition-read
    waves.mapPartitionsWithIndex((index, part) => Iterator(index -> part.toList.last)).count() // expect: empty-partition-read
    waves.foreachPartition { part =>
      val all = part.toArray
      println(all.length)
      println(all.head) // expect: empty-partition-read
    }
    waves.foreachPartition(part => println(part.reduceOption(_ + _).get)) // expect: empty-partition-read
    waves.foreachPartition { part => val all = part.toArray; println(all(0)) } // expect: empty-partition-read
    waves.coalesce(1).foreachPartition(part => println(part.next())) // note: empty-partition-read
  }

  def lookAlikes(waves: RDD[Int]): Unit = {
    waves.mapPartitions(part => if (part.hasNext) Iterator(lowest(part)) else Iterator.empty).count()
    waves.mapPartitions(part => Iterator(part.foldLeft(0)(_ max _))).count() // clean: empty-partition-read
    waves.mapPartitions(part => part.grouped(10).map(_.max)).count() // clean: empty-partition-read
    waves.mapPartitions(part => Try(part.max).toOption.iterator).count() // clean: empty-partition-read
    waves.mapPartitions(part => Iterator((part ++ Iterator(0)).max)).count() // clean: empty-partition-read
    waves.mapPartitionsWithIndex { (index, part) => if (index == 0) part.next(); part }.count() // clean: empty-partition-read
    waves.foreachPartition { part =>
      val all = part.toList
      lazy val first = all.head // clean: empty-partition-read
      all.foreach(wave => println(wave - first + all.last)) // clean: empty-partition-read
    }
    waves.mapPartitions { part =>
      new Iterator[Int] {
        def hasNext: Boolean = part.hasNext
        def next(): Int = part.next() // clean: empty-partition-read
      }
    }.count()
  }
}
