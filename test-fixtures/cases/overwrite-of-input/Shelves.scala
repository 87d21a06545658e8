package cases.overwriteofinput

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Shelves {
  case class Places(in: String, out: String)

  private def load(spark: SparkSession, path: String): DataFrame = spark.read.parquet(path)
  private def replace(rows: DataFrame, path: String): Unit = rows.write.mode("overwrite").parquet(path) // expect: overwrite-of-input
  private def publish(rows: DataFrame, path: String): Unit = rows.write.mode("overwrite").parquet(path) // clean: overwrite-of-input
  private def scratch(): String = "/scratch/" + System.nanoTime()

  def throughHelpers(spark: SparkSession, root: String): Unit = {
    replace(load(spark, s"$root/books").where("lent"), root + "/books/")
    publish(load(spark, s"$root/a"), s"$root/b")
    publish(load(spark, s"$root/b"), s"$root/a")
    publish(load(spark, scratch()), scratch())
  }

  def byFields(spark: SparkSession, places: Places, others: Places): Unit = {
    spark.read.csv(places.in).write.mode("overwrite").csv(places.out) // clean: overwrite-of-input
    spark.read.csv(places.in).write.mode("overwrite").csv(others.in) // clean: overwrite-of-input
    spark.read.csv(places.in).write.mode("overwrite").csv(places.in) // expect: overwrite-of-input
  }

  def appended(spark: SparkSession, fresh: DataFrame, home: String, exists: Boolean): Unit = {
    val all = if (exists) spark.read.parquet(home).union(fresh) else fresh
    all.write.mode(SaveMode.Overwrite).option("path", home).save() // expect: overwrite-of-input
  }

  def cached(spark: SparkSession, home: String): Unit = {
    val books = spark.read.parquet(home)
    books.cache()
    books.count()
    books.write.mode("overwrite").parquet(home) // note: overwrite-of-input
  }

  def sheltered(spark: SparkSession, fresh: DataFrame, home: String): Unit = {
    val books = spark.read.parquet(home)
    books.write.mode("overwrite").option("partitionOverwriteMode", "dynamic").partitionBy("day").parquet(home) // clean: overwrite-of-input
    spark.createDataFrame(books.collectAsList(), books.schema).write.mode("overwrite").parquet(home) // clean: overwrite-of-input
    spark.read.schema(books.schema).json("/incoming").write.mode("overwrite").parquet(home) // clean: overwrite-of-input
    spark.read.load(home).write.mode("overwrite").save(home) // clean: overwrite-of-input
  }

  def staged(spark: SparkSession, home: String): Unit = {
    spark.read.parquet(home).write.mode("overwrite").parquet(home + "-staged") // clean: overwrite-of-input
    spark.read.parquet(home + "-staged").write.mode("overwrite").parquet(home) // clean: overwrite-of-input
  }

  private def copy(spark: SparkSession, in: String, out: String): Unit = {
    val books = spark.read.parquet(in)
    val inPlace = in == out
    if (!inPlace) books.write.mode("overwrite").parquet(out) // clean: overwrite-of-input
  }

  def compared(spark: SparkSession, home: String): Unit = copy(spark, home, home)

  def ifPresent(spark: SparkSession, home: String): Unit =
    if (new java.io.File(home).exists()) {
      val books = spark.read.parquet(home)
      if (!books.isEmpty) books.coalesce(4).write.mode("overwrite").parquet(home) // expect: overwrite-of-input
    }

  def inRounds(spark: SparkSession, first: DataFrame, root: String): Unit = {
    var books = first
    for (round <- 1 to 9) {
      val folder = s"$root/$round"
      books.write.mode("overwrite").parquet(folder) // clean: overwrite-of-input
      books = spark.read.parquet(folder)
    }
  }
}
