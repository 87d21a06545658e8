package own.flow_guards_and_own_buffers

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.Row
import org.apache.spark.sql.SparkSession
import org.apache.spark.streaming.dstream.DStream
import scala.collection.mutable

object Guarded {
  def single(spark: SparkSession): Row = {
    val table = spark.read.parquet("in").cache()
    val rows = table.count()
    if (rows != 1) throw new IllegalStateException("one row is wanted")
    table.collect()(0) // clean: unbounded-collect
  }

  def any(spark: SparkSession): Array[Row] = {
    val table = spark.read.parquet("in").cache()
    require(table.count() > 0)
    table.collect() // expect: unbounded-collect
  }

  def sampled(sc: SparkContext, users: RDD[Int], stream: DStream[String]): RDD[Int] = {
    val items = sc.broadcast(Array(1, 2, 3))
    stream.cache().foreachRDD(batch => if (batch.count() > 0) batch.foreach(println)) // clean: count-for-emptiness
    users.flatMap { user =>
      val picked = new mutable.ArrayBuffer[Int]()
      while (picked.size < 2) picked += items.value(user % 3) // clean: broadcast-mutation
      picked
    }
  }
}
