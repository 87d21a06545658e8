package cases.scores

import org.apache.spark.ml.classification.LogisticRegression
import org.apache.spark.rdd.JdbcRDD
import org.apache.spark.sql.SparkSession

class Scores(spark: SparkSession) {
  def predictions(): Unit = {
    val parcels = spark.read.parquet("parcels")
    val model = new LogisticRegression().fit(parcels)
    model.transform(parcels).collect() // expect: unbounded-collect
    model.transform(parcels.limit(10)).collect() // clean: unbounded-collect
  }

  def piped(): Array[String] = spark.sparkContext.textFile("in").pipe("geocode").collect() // expect: unbounded-collect

  def views(): Unit = {
    spark.read.parquet("parcels").createOrReplaceTempView("shown")
    spark.sql("SELECT * FROM shown").collect() // expect: unbounded-collect
    spark.range(5).createOrReplaceTempView("shown")
    spark.sql("SELECT * FROM shown").collect() // clean: unbounded-collect
  }

  def keys(connect: () => java.sql.Connection): Unit = {
    val query = "SELECT * FROM depots WHERE ? <= id AND id <= ?"
    new JdbcRDD(spark.sparkContext, connect, query, 1, 20, 2).collect() // note: unbounded-collect
    new JdbcRDD(spark.sparkContext, connect, query, 1, 900000000, 2).collect() // expect: unbounded-collect
  }
}
