package own.serialization_views_scala_213

import org.apache.spark.rdd.RDD

object StrictMaps {
  def run(ids: RDD[String], sizes: Map[String, Int]): Long = {
    val doubled = sizes.mapValues(_ * 2).toMap
    ids.filter(id => doubled.contains(id)).count() // clean: non-serializable-capture
  }
}
