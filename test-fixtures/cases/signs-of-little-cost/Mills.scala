package mills

import com.fasterxml.jackson.databind.ObjectMapper
import com.google.gson.GsonBuilder
import org.apache.spark.SparkContext
import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions.{col, trim}

class Recipe(val text: String)

object Mills {
  def describe(settings: GsonBuilder, line: String): String = line + settings.hashCode

  def parsers(sc: SparkContext, path: String, debug: Boolean): Unit = {
    val lines = sc.textFile(path)
    lines.map(line => describe(new GsonBuilder().serializeNulls(), line)).count() // note: per-record-resource
    lines.foreach(line => if (debug) println(new ObjectMapper().readTree(line))) // note: per-record-resource
    sc.parallelize(path.split(",").toSeq).foreach(file => new ObjectMapper().readTree(new java.io.File(file))) // note: per-record-resource
  }

  def built(sc: SparkContext, path: String): Long =
    sc.textFile(path).map(line => new GsonBuilder().create().toJson(line)).count() // expect: per-record-resource

  def documents(sc: SparkContext, path: String): Recipe = {
    println(sc.textFile(path).collect().mkString("\n")) // expect: unbounded-collect
    new Recipe(sc.textFile(path).collect().mkString("\n")) // note: unbounded-collect
  }

  def loadModel(sc: SparkContext, path: String): Array[String] = sc.textFile(path).collect() // note: unbounded-collect

  def loadModelInput(sc: SparkContext, path: String): Array[String] = sc.textFile(path).collect() // expect: unbounded-collect

  def tallies(sc: SparkContext, path: String): Unit = {
    sc.parallelize(path.split(",").toSeq).map(Set(_)).reduce(_ ++ _) // note: prefer-tree-reduce
    sc.textFile(path).map(Set(_)).reduce(_ ++ _) // expect: prefer-tree-reduce
  }

  def batches(spark: SparkSession, path: String): Unit = {
    spark.readStream.text(path).coalesce(1).writeStream.start(path + "/out") // note: single-partition
    spark.read.text(path).coalesce(1).write.text(path + "/out") // expect: single-partition
  }

  private def trimFew(rows: DataFrame): DataFrame =
    rows.columns.foldLeft(rows)((done, name) => done.withColumn(name, trim(col(name)))) // note: with-column-in-loop

  private def trimAll(rows: DataFrame): DataFrame =
    rows.columns.foldLeft(rows)((done, name) => done.withColumn(name, trim(col(name)))) // expect: with-column-in-loop

  def trimming(spark: SparkSession, path: String): Unit = {
    trimFew(spark.read.parquet(path).select("mill", "grain").distinct()).show()
    trimAll(spark.read.parquet(path).select("mill", "grain")).show()
    trimAll(spark.read.parquet(path)).show()
  }

  def checks(spark: SparkSession, table: String): Boolean = {
    val hasOdd = spark.table(table).filter(col("sacks") < 0).count() > 0 // note: count-for-emptiness
    if (hasOdd) throw new IllegalStateException("negative")
    val isNew = spark.sql(s"SELECT * FROM $table.snapshots").count() == 0 // note: count-for-emptiness
    isNew && spark.table("shop.history").count() == 0 // expect: count-for-emptiness
  }

  def staged(sc: SparkContext, path: String): Unit = {
    sc.textFile(path).saveAsObjectFile(path + "/stage")
    val marked = sc.objectFile[String](path + "/stage").map(line => (line, line.startsWith("#"))) // note: uncached-reuse
    marked.filter(_._2).saveAsTextFile(path + "/a")
    marked.filter(!_._2).saveAsTextFile(path + "/b")
  }

  def names(sc: SparkContext, path: String): Unit = {
    val fieldMap = sc.textFile(path).map(line => (line.length, line)).collect().toMap
    sc.textFile(path).map(line => fieldMap(line.length)).count() // note: large-closure-capture
    val fieldValues = sc.textFile(path).map(line => (line.length, line)).collect().toMap
    sc.textFile(path).map(line => fieldValues(line.length)).count() // expect: large-closure-capture
  }

  def defaults(sc: SparkContext, path: String): Unit = {
    val owners = sc.textFile(path).map(line => (line, line.trim))
    val mills = sc.textFile(path + "/mills").map(line => (line, 1))
    mills.leftOuterJoin(owners).map(pair => (pair._2._2.getOrElse("nobody"), pair._1)).groupByKey().count() // expect: skewed-key
  }
}
