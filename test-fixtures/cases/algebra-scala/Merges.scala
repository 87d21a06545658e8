package own.algebra_scala

import org.apache.spark.rdd.RDD

case class Span(low: Double, high: Double, count: Long)

object Merges {
  def run(numbers: RDD[Double], pairs: RDD[(String, (Double, Long))], spans: RDD[Span], sets: RDD[Set[Int]], lists: RDD[List[Int]], counts: RDD[(String, Int)]): Unit = {
    numbers.reduce(_ - _) // expect: non-associative-reduce
    pairs.foldByKey((0.0, 0L)) { case ((m1, n1), (m2, n2)) => ((m1 + m2) / 2, n1 + n2) } // expect: non-associative-reduce
    spans.reduce((a, b) => Span(a.low min b.low, a.high max b.high, a.count + 1)) // expect: non-associative-reduce
    counts.aggregateByKey(0)((n, _) => n + 1, (n, _) => n + 1) // expect: non-associative-reduce
    lists.reduce(_ ++ _) // note: non-associative-reduce
    pairs.reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2)) // clean: non-associative-reduce
    pairs.reduceByKey((a, b) => (a._1, a._2 + b._2)) // clean: non-associative-reduce
    pairs.reduceByKey((a, b) => if (a._2 >= b._2) a else b) // clean: non-associative-reduce
    spans.reduce((a, b) => Span(math.min(a.low, b.low), math.max(a.high, b.high), a.count + b.count)) // clean: non-associative-reduce
    numbers.reduce((a, b) => math.sqrt(a * a + b * b)) // clean: non-associative-reduce
    sets.reduce(_ ++ _) // clean: non-associative-reduce

    counts.foldByKey(10)(_ + _) // expect: non-neutral-zero
    spans.fold(Span(0, 0, 1))((a, b) => Span(a.low min b.low, a.high max b.high, a.count + b.count)) // expect: non-neutral-zero
    lists.fold(List(0))(_ ++ _) // expect: non-neutral-zero
    lists.fold(Nil)(_ ++ _) // clean: non-neutral-zero
    sets.fold(Set(0))(_ ++ _) // clean: non-neutral-zero
    numbers.aggregate((0.0, 0L))((acc, n) => (acc._1 + n, acc._2 + 1), (a, b) => (a._1 + b._1, a._2 + b._2)) // clean: non-neutral-zero
    List(1, 2).fold(10)(_ + _) // clean: non-neutral-zero
  }
}
