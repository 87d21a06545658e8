package groups.fewscala

import org.apache.spark.rdd.RDD
import scala.collection.mutable

case class Lap(driver: String, seconds: Double, count: Int)

class Fastest(limit: Int) extends Serializable {
  private val heap = mutable.PriorityQueue.empty[Double]
  def +=(seconds: Double): Fastest = {
    if (heap.size < limit) heap.enqueue(seconds)
    else if (seconds < heap.head) { heap.dequeue(); heap.enqueue(seconds) }
    this
  }
  def ++=(all: Iterable[Double]): Fastest = { all.foreach(this += _); this }
  def result: List[Double] = heap.toList
}

object Podium {
  def merge(a: Lap, b: Lap): Lap = Lap(a.driver, a.seconds + b.seconds, a.count + b.count)
  def quicker(a: Lap, b: Lap): Lap = if (a.seconds < b.seconds) a else b
  def total(laps: Iterable[Lap]): Lap = laps.tail.foldLeft(laps.head)(merge)
  def best(laps: Iterable[Lap]): Option[Lap] = {
    var found: Option[Lap] = None
    for (lap <- laps) if (found.forall(_.seconds > lap.seconds)) found = Some(lap)
    found
  }
  def pick(laps: Seq[Lap]): Lap = if (laps.size == 1) laps.head else laps.reduce(quicker)

  def a(r: RDD[(String, Double)]) = r.groupByKey().mapValues { all => // expect: group-by-key-aggregation
    val top = new Fastest(3)
    all.foreach(top += _)
    top.result
  }
  def b(r: RDD[(String, Double)]) = r.groupByKey().mapValues { all => // expect: group-by-key-aggregation
    val top = new Fastest(3)
    top ++= all
    top.result
  }
  def c(r: RDD[(String, Double)]) = r.groupByKey().mapValues(_.foldLeft(new Fastest(3))(_ += _).result) // expect: group-by-key-aggregation
  def d(r: RDD[(String, Double)]) =
    r.groupByKey().mapValues(_.foldLeft(List.empty[Double])((top, x) => (x :: top).sorted.take(3))) // expect: group-by-key-aggregation
  def e(r: RDD[(String, Lap)]) = r.groupByKey().mapValues(total) // expect: group-by-key-aggregation
  def f(r: RDD[(String, Lap)]) = r.groupByKey().mapValues(best) // expect: group-by-key-aggregation
  def g(r: RDD[(String, Lap)]) = r.groupByKey().map { case (_, laps) => pick(laps.toSeq) } // expect: group-by-key-aggregation
  def h(r: RDD[(String, Double)]) = r.groupByKey().mapValues { all => // expect: group-by-key-aggregation
    val heap = mutable.PriorityQueue.empty[Double]
    for (x <- all) { heap += x; if (heap.size > 3) heap.dequeue() }
    heap.toList
  }
  def i(r: RDD[(String, Lap)]) = r.groupByKey().mapValues(_.toList.sortWith(_.seconds < _.seconds).headOption) // expect: group-by-key-aggregation
  def j(r: RDD[(String, Int)]) = r.groupByKey().mapValues { all => // expect: group-by-key-aggregation
    val heap = mutable.PriorityQueue[Int]()(Ordering.Int.reverse)
    for (x <- all) { heap.enqueue(x); if (heap.size > 3) heap.dequeue() }
    heap.toList
  }
  def k(r: RDD[(String, Lap)]) = r.groupByKey().mapValues(_.toList match { // expect: group-by-key-aggregation
    case first :: rest => Some(rest.foldLeft(first)(merge))
    case _ => None
  })
  def sole(r: RDD[(String, Lap)]) = r.groupByKey().mapValues(_.toList match { // clean: group-by-key-aggregation
    case List(only) => Some(only)
    case _ => None
  })

  def gaps(r: RDD[(String, Double)]) = r.groupByKey().mapValues(all => all.zip(all.tail).map(p => p._2 - p._1).max) // clean: group-by-key-aggregation
  def whole(r: RDD[(String, Double)]) = r.groupByKey().mapValues { all => // clean: group-by-key-aggregation
    val heap = mutable.PriorityQueue.empty[Double]
    heap ++= all
    heap.toList
  }
  def alone(r: RDD[(String, Lap)]) = r.groupByKey().flatMapValues(laps => if (laps.size == 1) Some(laps.head) else None) // clean: group-by-key-aggregation
}
