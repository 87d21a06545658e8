package idioms.broadcastupdate

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import scala.collection.mutable

object Weights {
  def run(sc: SparkContext, in: RDD[Int]): Unit = {
    val b = sc.broadcast(Array.fill(10)(0))
    in.foreach(i => b.value(i % 10) += 1) // expect: broadcast-mutation
    in.map { i => val c = b.value.clone(); c(0) = i; c.sum }.count() // clean: broadcast-mutation
    val m = sc.broadcast(mutable.Map.empty[Int, String])
    in.map(i => m.value.getOrElseUpdate(i, i.toString)).count() // expect: broadcast-mutation
    val im = sc.broadcast(Map(1 -> 2))
    in.map(i => im.value.updated(i, 3).size).count() // clean: broadcast-mutation
  }
}
