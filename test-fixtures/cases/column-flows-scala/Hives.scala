package cases.columnflows

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{DataFrame, Row, SparkSession}
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types._

case class Hive(keeper: String, frames: Int)

object Hives {
  def folded(hives: DataFrame, extras: Seq[String]): DataFrame = {
    val kept = hives.select("keeper")
    val padded = Seq("honey", "wax").foldLeft(kept)((rows, name) => rows.withColumn(name, lit(0)))
    padded.select("honey", "wax") // clean: unknown-column
    padded.select("pollen") // expect: unknown-column
    padded.filter("pollen > 0") // clean: unknown-column
    extras.foldLeft(kept)((rows, name) => rows.withColumn(name, lit(0))).select("pollen") // clean: unknown-column
  }

  def foldedInRounds(hives: DataFrame): DataFrame =
    Seq(0, 1).foldLeft(hives.select("keeper")) { (rows, round) =>
      if (round == 0) rows.withColumn("first", lit(1)) else rows.withColumn("next", col("first")) // clean: unknown-column
    }

  def looped(hives: DataFrame): DataFrame = {
    var rows = hives.select("keeper")
    for (round <- 0 until 3) {
      if (round > 0) rows = rows.withColumn("before", col("latest")) // clean: unknown-column
      rows = rows.withColumn("latest", lit(round))
    }
    rows.select("earliest") // expect: unknown-column
  }

  def declared(spark: SparkSession, rows: RDD[Row], header: Seq[String]): DataFrame = {
    val listed = spark.createDataFrame(rows, StructType(Seq("keeper", "site").map(StructField(_, StringType))))
    listed.select("site") // clean: unknown-column
    listed.select("honey") // expect: unknown-column
    spark.createDataFrame(rows, StructType(header.map(StructField(_, StringType)))).select("honey") // clean: unknown-column
  }

  def mapped(spark: SparkSession, hives: DataFrame): DataFrame = {
    import spark.implicits._
    hives.map(row => Hive(row.getString(0), 1)).toDF().sort("honey") // expect: unknown-column
  }

  def reshaped(hives: DataFrame): DataFrame = {
    val kept = hives.select("keeper", "honey", "wax")
    kept.groupBy("keeper").pivot("season").count() // expect: unknown-column
    kept.groupBy("keeper").pivot("wax").sum("honey") // clean: unknown-column
    kept.selectExpr("stack(2, 'h', honey, 'p', pollen) AS (kind, grams)") // expect: unknown-column
    kept.selectExpr("stack(2, 'h', honey, 'w', wax) AS (kind, grams)").select("grams") // clean: unknown-column
  }

  def nested(hives: DataFrame): DataFrame = {
    val packed = hives.select(struct(col("honey"), col("wax").as("comb")).as("crop"))
    packed.select("crop.*").select("honey", "comb") // clean: unknown-column
    packed.select("crop.*").select("wax") // expect: unknown-column
    hives.select(struct(col("*")).as("crop")).select("crop.*").select("wax") // clean: unknown-column
    hives.selectExpr("inline(array(named_struct('grams', honey)))").select("honey") // expect: unknown-column
    hives.select("keeper").groupBy("keeper").count().orderBy(max("honey")) // expect: unknown-column
  }

  def renamed(hives: DataFrame): DataFrame = {
    val named = hives.select("honey", "wax").withColumnsRenamed(Map("honey" -> "sweet", "wax" -> "comb"))
    named.select("sweet", "comb").filter("wax > 0") // clean: unknown-column
    named.select("wax") // expect: unknown-column
  }

  def inSql(spark: SparkSession, hives: DataFrame): DataFrame = {
    hives.select("keeper", "honey").createOrReplaceTempView("yields")
    hives.select("owner").createOrReplaceTempView("owners")
    spark.sql("SELECT * FROM yields WHERE EXISTS (SELECT 1 FROM owners WHERE owner = keeper)") // clean: unknown-column
    spark.sql("SELECT * FROM yields WHERE keeper IN (SELECT name FROM owners)") // expect: unknown-column
    spark.sql("SELECT col2 FROM VALUES (1, 2)") // clean: unknown-column
    spark.sql("SELECT col3 FROM VALUES (1, 2)") // expect: unknown-column
    spark.sql("SELECT wax FROM VALUES (1 AS honey, 2 AS wax)") // clean: unknown-column
  }

  private def placed(sites: DataFrame)(hives: DataFrame): DataFrame = {
    val towns = sites.select("site", "town") // clean: unknown-column
    hives.select("site", "town").union(towns) // expect: unknown-column
  }

  private def paid(prices: DataFrame)(hives: DataFrame): DataFrame =
    hives.crossJoin(prices.select("price")) // clean: unknown-column

  private def applied(step: DataFrame => DataFrame, hives: DataFrame): DataFrame = step(hives.select("site"))

  def inStages(hives: DataFrame, sites: DataFrame, prices: DataFrame): DataFrame = {
    applied(paid(prices), hives)
    hives.select("site").transform(placed(sites))
  }

  private def heavy(hives: DataFrame): DataFrame = hives.groupBy("weight").count() // clean: unknown-column

  def askedFirst(hives: DataFrame): DataFrame = {
    val kept = hives.select("keeper")
    if (kept.columns.contains("weight")) heavy(kept) else kept
  }
}
