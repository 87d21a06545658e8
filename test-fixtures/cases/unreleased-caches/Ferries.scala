package cases.unreleasedcaches

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.functions.col

object Ferries {
  private def late(trips: DataFrame): DataFrame = trips.filter(col("late")).cache() // expect: cache-never-released
  private def early(trips: DataFrame): DataFrame = trips.filter(!col("late")).cache() // clean: cache-never-released

  def streams(trips: DataFrame, ports: DataFrame): Unit =
    trips.writeStream.foreachBatch { (batch: DataFrame, id: Long) =>
      batch.persist() // clean: cache-never-released
      ports.cache() // clean: cache-never-released
      ports.filter(col("open")).cache().count() // clean: cache-never-released
      late(batch).count()
      val punctual = early(batch)
      try punctual.count()
      finally punctual.unpersist()
      batch.unpersist()
      ()
    }.start()

  def loops(trips: DataFrame, rounds: Int, ports: Seq[String], seats: RDD[Int]): Unit = {
    var current = trips
    for (round <- 1 to rounds) {
      current = current.filter(col("leg") > round).cache() // expect: cache-never-released
      current.count()
    }
    current.unpersist()
    (1 to 50).foldLeft(trips)((rest, leg) => rest.filter(col("leg") > leg).cache()).count() // expect: cache-never-released
    for (port <- ports) trips.filter(col("port") === port).cache().count() // note: cache-never-released
    for (leg <- 1 to 3) trips.filter(col("leg") === leg).cache().count() // clean: cache-never-released
    for (leg <- 1 to 50) seats.map(_ + leg).cache().count() // clean: cache-never-released
  }

  def gathered(trips: DataFrame): DataFrame = {
    var all = trips.limit(0)
    val parts = scala.collection.mutable.ListBuffer[DataFrame]()
    for (leg <- 1 to 50) {
      all = all.union(trips.filter(col("leg") === leg).cache()) // clean: cache-never-released
      parts.append(trips.filter(col("leg") > leg).cache().drop("leg")) // clean: cache-never-released
      val converted = trips.limit(leg).cache().toDF() // clean: cache-never-released
      converted.count()
      converted.unpersist()
    }
    parts.foldLeft(all)(_ union _)
  }

  def byLeg(trips: DataFrame): Seq[DataFrame] = (1 to 50).map(leg => trips.filter(col("leg") === leg).cache()) // clean: cache-never-released
}
