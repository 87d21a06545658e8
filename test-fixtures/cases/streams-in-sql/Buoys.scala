package cases.streamsinsql

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Buoys {
  private def live(spark: SparkSession): DataFrame = spark.readStream.format("rate").load()

  def throughView(spark: SparkSession): Unit = {
    live(spark).createOrReplaceTempView("buoys")
    spark.sql("SELECT * FROM buoys").show() // expect: action-on-stream
    spark.table("buoys").count() // expect: action-on-stream
    spark.sql("WITH b AS (SELECT * FROM buoys) SELECT * FROM ports JOIN b USING (value)").collect() // expect: action-on-stream
    spark.sql("INSERT INTO history SELECT * FROM buoys") // expect: action-on-stream
    spark.sql("DESCRIBE buoys").show() // clean: action-on-stream
    spark.sql("SELECT * FROM ports").show() // clean: action-on-stream
    spark.sql("WITH buoys AS (SELECT 1) SELECT * FROM buoys").show() // clean: action-on-stream
    spark.sql("SELECT * FROM buoys").printSchema() // clean: action-on-stream
  }

  def inMemory(spark: SparkSession): Unit = {
    live(spark).createOrReplaceTempView("waves")
    spark.table("waves").writeStream.format("memory").queryName("waves").start()
    spark.sql("SELECT * FROM waves").show() // clean: action-on-stream
  }

  def inBatches(spark: SparkSession): Unit = {
    live(spark).createOrReplaceTempView("winds")
    def store(batch: DataFrame, id: Long): Unit = {
      batch.createOrReplaceTempView("winds")
      batch.sparkSession.sql("SELECT * FROM winds").show() // clean: action-on-stream
      batch.sparkSession.sql("INSERT INTO history SELECT * FROM winds") // clean: action-on-stream
    }
    spark.table("winds").writeStream.foreachBatch(store _).start()
  }

  def parsed(spark: SparkSession): Unit = {
    import spark.implicits._
    val texts = live(spark).selectExpr("CAST(value AS STRING)").as[String]
    spark.read.json(texts) // expect: action-on-stream
    texts.flatMap(_.split(" ")).foreach((word: String) => println(word)) // expect: action-on-stream
    texts.groupByKey(identity).count().first() // expect: action-on-stream
    texts.explain() // clean: action-on-stream
    texts.map(_.length).schema // clean: action-on-stream
  }

  def configured(spark: SparkSession, options: Map[String, String]): Unit = {
    var reader = spark.readStream.format("kafka")
    for ((key, value) <- options) reader = reader.option(key, value)
    reader.load().limit(5).show() // expect: action-on-stream
  }
}
