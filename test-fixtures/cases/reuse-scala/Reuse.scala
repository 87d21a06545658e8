package own.reuse_scala

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.Dataset
import org.apache.spark.sql.functions._
import org.apache.spark.storage.StorageLevel
import scala.collection.mutable

case class Visit(user: String, pages: mutable.HashMap[String, Int])

object Reuse {
  private def adults(table: DataFrame): DataFrame = table.filter("age > 17")
  private def logged(table: DataFrame): DataFrame = { table.show(); table.filter("age > 17") }

  def twice(sc: SparkContext): Double = {
    val sizes = sc.textFile("in").map(_.length)
    sizes.sum() / sizes.count() // expect: uncached-reuse
  }

  def guarded(sc: SparkContext): Unit = {
    val sizes = sc.textFile("in").map(_.length)
    if (!sizes.isEmpty()) sizes.saveAsTextFile("out") // clean: uncached-reuse
    val raw = sc.textFile("in")
    raw.count() + raw.filter(_.isEmpty).count() // clean: uncached-reuse
    val pairs = sc.textFile("in").map(line => (line, 1))
    pairs.join(pairs.mapValues(_ + 1)).count() // clean: uncached-reuse
  }

  def columns(table: DataFrame, names: Seq[String]): DataFrame = {
    var wide = table
    for (name <- names) wide = wide.withColumnRenamed(name, name.toLowerCase) // note: with-column-in-loop
    names.foldLeft(wide)((soFar, name) => soFar.withColumn(name, lit(0))) // note: with-column-in-loop
    Seq("a", "b").foldLeft(wide)((soFar, name) => soFar.withColumn(name, lit(0))) // clean: with-column-in-loop
    names.foldLeft(wide)((soFar, name) => soFar.union(table.withColumn("n", lit(name)))) // clean: with-column-in-loop
    names.map(name => table.withColumn("n", lit(name))).reduce(_ union _) // clean: with-column-in-loop
  }

  def discards(table: DataFrame, lines: RDD[String]): Unit = {
    adults(table) // expect: unused-transformation
    logged(table) // clean: unused-transformation
    lines.checkpoint() // clean: unused-transformation
    lines.setName("lines") // clean: unused-transformation
    lines.map(println) // expect: unused-transformation
  }

  def empties(table: DataFrame, lines: RDD[String]): Boolean = {
    val kept = lines.filter(_.nonEmpty).cache()
    val filled = kept.count() > 0 // clean: count-for-emptiness
    val many = table.count() > 10 // clean: count-for-emptiness
    filled && many && 0 == table.count // expect: count-for-emptiness
  }

  def caches(visits: RDD[Visit], table: Dataset[Visit], pairs: RDD[(String, Int)]): Unit = {
    visits.persist(StorageLevel.MEMORY_AND_DISK) // note: heavy-cached-records
    table.cache() // clean: heavy-cached-records
    pairs.cache() // clean: heavy-cached-records
  }
}
