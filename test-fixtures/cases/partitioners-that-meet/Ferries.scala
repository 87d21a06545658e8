package meeting.ferries

import org.apache.spark.Partitioner
import org.apache.spark.rdd.RDD

class Chained(val numPartitions: Int) extends Partitioner { // expect: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

class EachRound(val numPartitions: Int) extends Partitioner { // expect: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

class Grouped(val numPartitions: Int) extends Partitioner { // expect: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

class Shared(val numPartitions: Int) extends Partitioner { // note: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

class OtherCounts(val numPartitions: Int) extends Partitioner { // note: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

class Rekeyed(val numPartitions: Int) extends Partitioner { // note: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

class Resorted(val numPartitions: Int) extends Partitioner { // note: partitioner-without-equals
  def getPartition(key: Any): Int = Math.floorMod(key.hashCode, numPartitions)
}

object Ferries {
  type Trips = RDD[(String, Int)]

  def chained(trips: Trips): Long =
    trips.partitionBy(new Chained(8)).filter(_._2 > 0).mapValues(_ * 2).reduceByKey(new Chained(8), _ + _).count()

  def eachRound(trips: Trips, rounds: Int): Long = {
    var totals = trips
    for (_ <- 1 to rounds) totals = totals.reduceByKey(new EachRound(8), _ + _).mapValues(_ / 2)
    totals.count()
  }

  def grouped(out: Trips, back: Trips): Long =
    out.groupByKey(new Grouped(8)).cogroup(back.groupByKey(new Grouped(8))).count()

  private def place(trips: Trips, by: Partitioner): Trips = trips.partitionBy(by)

  def shared(out: Trips, back: Trips, days: Seq[Int]): Unit =
    for (day <- days) {
      val by = new Shared(8)
      println(place(out, by).join(place(back.filter(_._2 == day), by)).reduceByKey(by, (a, _) => a).count())
    }

  def otherCounts(out: Trips, back: Trips): Long =
    out.partitionBy(new OtherCounts(8)).join(back.partitionBy(new OtherCounts(32))).count()

  def rekeyed(trips: Trips): Long =
    trips.partitionBy(new Rekeyed(8)).map(_.swap).groupByKey(new Rekeyed(8)).count()

  def resorted(trips: Trips): Long =
    trips.reduceByKey(new Resorted(8), _ + _).repartitionAndSortWithinPartitions(new Resorted(8)).count()
}
