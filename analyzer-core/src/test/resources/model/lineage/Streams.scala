import org.apache.spark.sql.{DataFrame, SparkSession}

object Streams {
  def byCalls(spark: SparkSession, live: Boolean, handed: DataFrame): Unit = {
    val taps = spark.readStream.format("kafka").load() // stream: always; watermark: none
    val stored = spark.read.parquet("/taps") // stream: not seen; watermark: none
    val marked = taps.withWatermark("at", "1 hour") // stream: always; watermark: at
    val joined = stored.join(marked, "card") // stream: always; watermark: at
    val either = if (live) taps else stored
    val chosen = either.select("card") // stream: sometimes; watermark: none
    val mixed = taps.union(handed) // stream: always; watermark: unknown
  }

  def bySql(spark: SparkSession, query: String, rest: String): Unit = {
    spark.readStream.format("kafka").load().createOrReplaceTempView("taps")
    spark.table("taps").withWatermark("at", "1 hour").createOrReplaceTempView("marked")
    spark.sql("CREATE TEMP VIEW late AS SELECT * FROM marked WHERE late")
    val plain = spark.sql("SELECT card FROM taps JOIN cards USING (card)") // stream: always; watermark: none
    val nested = spark.sql("WITH l AS (SELECT * FROM late) SELECT * FROM l") // stream: always; watermark: at
    val hidden = spark.sql("WITH taps AS (SELECT 1) SELECT * FROM taps") // stream: not seen; watermark: none
    val open = spark.sql(s"SELECT * FROM taps $rest") // stream: always; watermark: unknown
    val described = spark.sql("DESCRIBE taps") // stream: not seen
    val unread = spark.sql(query) // stream: not seen; watermark: unknown
    spark.read.parquet("/taps").createOrReplaceTempView("taps")
    val replaced = spark.table("taps") // stream: not seen; watermark: none
  }
}
