package idioms.zeroscala

import org.apache.spark.rdd.RDD
import scala.collection.mutable

object Zeros {
  def a(r: RDD[BigDecimal]) = r.fold(BigDecimal(10))(_ + _) // expect: non-neutral-zero
  def b(r: RDD[(Int, Int)]) = r.aggregateByKey(zeroValue = 1)(seqOp = _ + _, combOp = _ + _) // expect: non-neutral-zero
  def c(r: RDD[(Int, String)]) = r.aggregateByKey(mutable.ArrayBuffer("start"))(_ += _, _ ++= _) // expect: non-neutral-zero
  def d(r: RDD[(Int, String)]) = r.aggregateByKey(Set("all"))(_ + _, _ ++ _) // clean: non-neutral-zero
  def e(r: RDD[Int]) = { val add = (a: Int, b: Int) => a + b; val opening = 500; r.aggregate(opening)(add, add) } // expect: non-neutral-zero
  def f(r: RDD[Int]) = r.aggregate((Int.MaxValue, Int.MinValue))({ case ((l, h), v) => (l min v, h max v) }, { case ((a, b), (c, d)) => (a min c, b max d) }) // clean: non-neutral-zero
}
