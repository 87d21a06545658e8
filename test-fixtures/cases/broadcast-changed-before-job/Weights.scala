package broadcastchangedbeforejob

import org.apache.spark.SparkContext
import scala.collection.mutable

object Weights {
  def beforeTheJob(sc: SparkContext): Long = {
    val weights = mutable.Map("a" -> 1)
    val shared = sc.broadcast(weights)
    val known = sc.textFile("in").filter(line => shared.value.contains(line))
    weights.put("b", 2) // expect: broadcast-mutation
    known.count()
  }

  def afterTheJob(sc: SparkContext): Long = {
    val weights = mutable.Map("a" -> 1)
    val shared = sc.broadcast(weights)
    val known = sc.textFile("in").filter(line => shared.value.contains(line)).count()
    weights.put("b", 2) // clean: broadcast-mutation
    known + sc.textFile("other").count()
  }
}
