package own.serialization_views

import org.apache.spark.rdd.RDD
import scala.collection.mutable

object LazyMaps {
  def run(ids: RDD[String], sizes: Map[String, Int], counts: RDD[(String, Int)]): Unit = {
    val short = sizes.filterKeys(_.length < 3).toMap
    ids.filter(id => short.contains(id)).count() // expect: non-serializable-capture
    val keys = sizes.mapValues(_ + 1).keySet
    ids.filter(id => keys.contains(id)).count() // expect: non-serializable-capture
    val plainKeys = sizes.keySet
    ids.filter(id => plainKeys.contains(id)).count() // clean: non-serializable-capture
    val ofMutable = mutable.Map("a" -> 1).mapValues(_ + 1).toMap
    ids.filter(id => ofMutable.contains(id)).count() // clean: non-serializable-capture
    val ofFetched = counts.collectAsMap().mapValues(_ + 1).toMap
    ids.filter(id => ofFetched.contains(id)).count() // clean: non-serializable-capture
  }
}
