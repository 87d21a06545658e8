package own.driver_scala

import org.apache.spark.HashPartitioner
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession
import scala.collection.mutable

import org.apache.spark.sql.functions.{count, max}
import org.apache.spark.mllib.linalg.{Vector, Vectors}

object Driver {
  def collects(spark: SparkSession, cutoff: Int): Unit = {
    import spark.implicits._
    val events = spark.read.format("csv").option("header", "true").load("events")
    events.select("id").as[String].rdd.zipWithIndex().collectAsMap() // expect: unbounded-collect
    events.join(events.limit(5), "id").collect() // expect: unbounded-collect
    events.select(max("at"), count("*")).collect() // clean: unbounded-collect
    events.groupBy().count().collect() // clean: unbounded-collect
    events.groupBy($"at" % 7).count().collect() // clean: unbounded-collect
    events.select("country").distinct().collect() // note: unbounded-collect
    events.createOrReplaceTempView("events")
    spark.sql("select * from events where at > 5").collect() // expect: unbounded-collect
    spark.sql(s"select * from events limit $cutoff").collect() // clean: unbounded-collect
    spark.sql("show tables").collect() // clean: unbounded-collect
    spark.range(100).collect() // clean: unbounded-collect
    spark.catalog.listTables().collect() // clean: unbounded-collect
    if (events.count() < 1000) events.collect() // clean: unbounded-collect
    events.rdd.glom().map(_.length).collect() // clean: unbounded-collect
    events.rdd.mapPartitionsWithIndex((i, rows) => Iterator((i, rows.size))).collect() // clean: unbounded-collect
    events.rdd.mapPartitions(_.take(3)).collect() // clean: unbounded-collect
    events.rdd.mapPartitions(_.map(_.size)).collect() // expect: unbounded-collect
    events.rdd.groupBy(_.size % 2).collect() // expect: unbounded-collect
    events.transform(_.limit(3)).collect() // clean: unbounded-collect
    events.na.drop().toDF().cache().collect() // expect: unbounded-collect
    scala.util.Try(spark.table("t")).toOption.foreach(_.collect()) // expect: unbounded-collect
    Seq("a", "b").map(spark.table).reduce(_ union _).collect() // expect: unbounded-collect
  }

  def reduces(vectors: RDD[Vector], words: RDD[String], rows: RDD[(String, Array[Double])]): Unit = {
    vectors.reduce((a, b) => Vectors.dense(a.toArray.zip(b.toArray).map(p => p._1 + p._2))) // expect: prefer-tree-reduce
    words.aggregate(Map.empty[String, Int])((m, w) => m.updated(w, 1), _ ++ _) // expect: prefer-tree-reduce
    words.map(Set(_)).fold(Set.empty)(_ union _) // expect: prefer-tree-reduce
    words.map(w => (1L, mutable.Map(w -> 1))).reduce((a, b) => (a._1 + b._1, a._2 ++ b._2)) // expect: prefer-tree-reduce
    rows.reduce((a, b) => if (a._2.sum > b._2.sum) a else b) // clean: prefer-tree-reduce
    words.map(w => Array(1.0, w.length)).reduce((a, b) => Array(a(0) + b(0), a(1) + b(1))) // clean: prefer-tree-reduce
    words.reduce((a, b) => if (a < b) a else b) // clean: prefer-tree-reduce
    words.repartition(4).map(Set(_)).reduce(_ ++ _) // clean: prefer-tree-reduce
    words.aggregate((0L, 0L))((s, w) => (s._1 + 1, s._2 + w.length), (a, b) => (a._1 + b._1, a._2 + b._2)) // clean: prefer-tree-reduce
  }

  def lookups(sc: SparkContext, ids: List[String], given: RDD[(String, Int)]): Unit = {
    val pairs = sc.textFile("pairs").map(line => (line, 1))
    val byKey = pairs.partitionBy(new HashPartitioner(8)).cache()
    pairs.lookup("a") // expect: unbounded-lookup
    byKey.lookup("a") // note: unbounded-lookup
    given.lookup("a") // note: unbounded-lookup
    ids.flatMap(byKey.lookup) // expect: unbounded-lookup
    for (id <- ids) println(given.lookup(id)) // expect: unbounded-lookup
    pairs.foldByKey(0)(_ + _).filter(_._2 > 1).lookup("a") // clean: unbounded-lookup
    ids.foreach(id => sc.parallelize(Seq("a" -> 1)).lookup(id)) // clean: unbounded-lookup
  }
}
