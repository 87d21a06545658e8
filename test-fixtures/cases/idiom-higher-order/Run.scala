package idioms.higherorder

import org.apache.spark.rdd.RDD
import scala.collection.mutable

object Run {
  def each[A](r: RDD[A])(f: A => Unit): Unit = r.foreach(f)
  def timed[A](body: => A): A = { val t = System.nanoTime; try body finally println(System.nanoTime - t) }
  def a(r: RDD[Int]) = { var n = 0; each(r)(i => n += i); n } // expect: closure-mutates-driver-state
  def b(r: RDD[Int]) = { var n = 0L; timed { n += r.count() }; n } // clean: closure-mutates-driver-state
  def c(r: RDD[Int]) = { var n = 0; def bump(i: Int): Unit = n += i; timed(r.foreach(bump)); n } // expect: closure-mutates-driver-state
  def d(r: RDD[Int]) = { val q = mutable.Queue[Int](); r.foreachPartition(q ++= _); q.size } // expect: closure-mutates-driver-state
  def e(r: RDD[Int]) = { val q = mutable.Buffer[Int](); r.foreachPartition(_.copyToBuffer(q)); q.size } // expect: closure-mutates-driver-state
  def f(r: RDD[Int]) = { val m = mutable.Map[Int, Int]().withDefaultValue(0); r.foreach(m(_) += 1); m.toMap } // expect: closure-mutates-driver-state
}
