package cases.generatedkeys

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{DataFrame, Row, SparkSession}
import org.apache.spark.sql.functions._

object Parcels {
  private def numbered(rows: DataFrame): DataFrame = rows.withColumn("no", monotonically_increasing_id)

  private def save(rows: DataFrame, path: String): Unit = rows.write.mode("overwrite").parquet(path)

  def joinedBack(parcels: DataFrame): DataFrame = {
    val all = numbered(parcels)
    val weights = all.select(col("no").as("parcel"), explode(col("items")).as("item")).groupBy("parcel").count()
    all.join(weights, all("no") === weights("parcel"), "left") // expect: unstable-generated-id
  }

  def sideBySide(parcels: DataFrame, labels: DataFrame): DataFrame =
    numbered(parcels).join(numbered(labels), Seq("no")) // expect: unstable-generated-id

  def twoTables(parcels: DataFrame, out: String): Unit = {
    val all = parcels.distinct().withColumn("no", monotonically_increasing_id())
    save(all.drop("items"), out + "/parcels")
    save(all.select(col("no"), explode(col("items"))), out + "/items") // expect: unstable-generated-id
  }

  def oneOfTwoTables(parcels: DataFrame, out: String, asText: Boolean): Unit = {
    val all = numbered(parcels)
    if (asText) all.write.csv(out) else all.write.parquet(out) // clean: unstable-generated-id
    all.drop("no").write.json(out + "/plain") // clean: unstable-generated-id
  }

  def trimmed(parcels: DataFrame, out: String, scratch: Seq[String]): Unit = {
    val all = numbered(parcels).drop(scratch: _*)
    all.write.csv(out + "/text")
    all.write.parquet(out + "/data") // clean: unstable-generated-id
  }

  def scattered(parcels: DataFrame): DataFrame =
    parcels.repartition(200, (rand() * 200).cast("int")) // expect: unstable-generated-id

  def regrouped(parcels: DataFrame, depots: DataFrame): DataFrame =
    numbered(parcels.join(depots, "depot")).withColumn("item", explode(col("items")))
      .groupBy("no").agg(collect_set("item")) // expect: unstable-generated-id

  def split(parcels: DataFrame): (DataFrame, DataFrame) = {
    val drawn = parcels.distinct().withColumn("draw", rand(7))
    (drawn.filter("draw < 0.8"), drawn.filter("draw >= 0.8")) // expect: unstable-generated-id
  }

  def cached(parcels: DataFrame): DataFrame = {
    val all = numbered(parcels)
    all.cache()
    all.join(all.select(col("no"), size(col("items"))), "no") // note: unstable-generated-id
  }

  def checkpointed(parcels: DataFrame): DataFrame = {
    val all = numbered(parcels).checkpoint()
    all.join(all.select(col("no"), size(col("items"))), "no") // clean: unstable-generated-id
  }

  def checkpointDropped(parcels: DataFrame): DataFrame = {
    val all = numbered(parcels)
    all.checkpoint()
    all.join(all.select(col("no"), size(col("items"))), "no") // expect: unstable-generated-id
  }

  def carried(parcels: DataFrame): DataFrame = {
    val all = numbered(parcels)
    all.join(all.groupBy("depot").agg(count("no").as("load")), "depot") // clean: unstable-generated-id
  }

  def replaced(parcels: DataFrame): DataFrame = {
    val all = numbered(parcels).withColumn("no", col("barcode"))
    all.join(all.select(col("no"), size(col("items"))), "no") // clean: unstable-generated-id
  }

  def shuffledSample(parcels: DataFrame): DataFrame = parcels.orderBy(rand()).limit(10) // clean: unstable-generated-id

  def hashed(parcels: DataFrame): DataFrame = parcels.repartition(200, hash(col("barcode"))) // clean: unstable-generated-id

  def lengths(codes: RDD[String]): RDD[(Long, (String, Int))] = {
    val byId = codes.distinct().zipWithUniqueId().map(_.swap)
    byId.join(byId.mapValues(_.length)) // expect: unstable-generated-id
  }

  def routes(legs: RDD[(String, String)]): RDD[(Long, Long)] = {
    val ids = legs.flatMap(leg => Seq(leg._1, leg._2)).distinct().zipWithUniqueId()
    legs.join(ids).map { case (_, (to, fromId)) => (to, fromId) }.join(ids).values // expect: unstable-generated-id
  }

  def storedLengths(codes: RDD[String]): RDD[(Long, (String, Int))] = {
    val byId = codes.distinct().zipWithUniqueId().map { case (code, id) => (id, code) }
    byId.checkpoint()
    byId.count()
    byId.join(byId.mapValues(_.length)) // clean: unstable-generated-id
  }

  def byCode(codes: RDD[String], weights: RDD[(String, Int)]): RDD[(String, (Long, Int))] =
    codes.distinct().zipWithUniqueId().join(weights) // clean: unstable-generated-id

  def asColumns(spark: SparkSession, codes: RDD[String]): DataFrame = {
    import spark.implicits._
    val all = codes.zipWithUniqueId().toDF("code", "no")
    all.join(all.select($"no", length($"code")), "no") // expect: unstable-generated-id
  }

  def asRows(spark: SparkSession, parcels: DataFrame): DataFrame = {
    val rows = parcels.rdd.zipWithUniqueId().map { case (row, no) => Row.fromSeq(row.toSeq :+ no) }
    val all = spark.createDataFrame(rows, parcels.schema.add("no", "long"))
    all.join(all.select("no", "depot").toDF("no", "home"), "no") // expect: unstable-generated-id
  }

  def twoFiles(codes: RDD[String], out: String): Unit = {
    val all = codes.distinct().zipWithUniqueId()
    all.map { case (code, no) => s"$no,$code" }.saveAsTextFile(out + "/codes")
    all.map(pair => pair._1.length).saveAsTextFile(out + "/lengths") // clean: unstable-generated-id
    all.values.saveAsTextFile(out + "/numbers") // expect: unstable-generated-id
  }

  def halfReadBack(spark: SparkSession, parcels: DataFrame, path: String): DataFrame = {
    val all = numbered(parcels)
    all.select("no", "depot").write.parquet(path)
    all.join(spark.read.parquet(path), "no") // expect: unstable-generated-id
  }
}
