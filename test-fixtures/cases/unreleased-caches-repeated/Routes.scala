package cases.repeatedcaches

import org.apache.spark.sql.{DataFrame, SparkSession}

object Routes {
  def reach(stops: DataFrame, links: DataFrame): DataFrame = {
    val next = stops.join(links, "stop").cache() // expect: cache-never-released
    if (next.count() == 0) stops else reach(next, links)
  }

  def reachTidily(stops: DataFrame, links: DataFrame): DataFrame = {
    val next = stops.join(links, "stop").cache() // clean: cache-never-released
    val found = next.count()
    stops.unpersist()
    if (found == 0) next else reachTidily(next, links)
  }

  def narrow(stops: DataFrame, keys: List[String]): DataFrame =
    if (keys.isEmpty) stops else narrow(stops.drop(keys.head).cache(), keys.tail) // clean: cache-never-released

  def await(spark: SparkSession, path: String, tries: Int): Unit = {
    val stops = spark.read.parquet(path).cache() // clean: cache-never-released
    if (stops.count() == 0 && tries > 0) await(spark, path, tries - 1)
  }
}
