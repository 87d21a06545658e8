package cases.overwritedropspartitions

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Harvest {
  case class Run(day: String, out: String)

  private def store(rows: DataFrame, out: String): Unit = rows.write.mode("overwrite").partitionBy("day").parquet(out) // expect: overwrite-drops-partitions
  private def keep(rows: DataFrame, out: String): Unit = rows.write.mode("overwrite").partitionBy("day").parquet(out) // clean: overwrite-drops-partitions
  private def stamped(day: String)(rows: DataFrame): DataFrame = rows.withColumn("day", lit(day))
  private def folder(run: Run): String = s"${run.out}/${run.day}"

  def throughHelpers(crops: DataFrame, day: String, out: String): Unit = {
    store(crops.transform(stamped(day)), out)
    keep(crops.transform(stamped(day)), s"$out/$day")
    keep(crops, out + "-all")
  }

  def byFields(crops: DataFrame, run: Run): Unit =
    crops.where(col("day") === run.day).repartition(4).write.partitionBy("day").mode(SaveMode.Overwrite).orc(run.out) // expect: overwrite-drops-partitions

  def inOwnFolder(crops: DataFrame, run: Run): Unit =
    crops.where(col("day") === run.day).write.partitionBy("day").mode(SaveMode.Overwrite).orc(folder(run)) // clean: overwrite-drops-partitions

  def today(crops: DataFrame): Unit =
    crops.withColumn("loaded", current_date()).withColumn("year", year(col("loaded")))
      .write.partitionBy("year").mode("overwrite").saveAsTable("crops") // expect: overwrite-drops-partitions

  def todayInPath(crops: DataFrame): Unit =
    crops.withColumn("loaded", current_date()).write.partitionBy("loaded").mode("overwrite").parquet("/crops/" + java.time.LocalDate.now()) // clean: overwrite-drops-partitions

  def bySql(spark: SparkSession, day: String, out: String): Unit =
    spark.sql(s"SELECT * FROM crops WHERE day = '$day'").write.partitionBy("day").mode("overwrite").format("delta").save(out) // expect: overwrite-drops-partitions

  def replacedWhere(crops: DataFrame, day: String, out: String): Unit =
    crops.where(s"day = '$day'").write.format("delta").option("replaceWhere", s"day = '$day'").partitionBy("day").mode("overwrite").save(out) // clean: overwrite-drops-partitions

  def since(crops: DataFrame, day: String, out: String): Unit =
    crops.where(col("day") >= day).withColumn("run", lit(day)).write.partitionBy("day").mode("overwrite").parquet(out) // clean: overwrite-drops-partitions

  def withHistory(crops: DataFrame, history: DataFrame, day: String, out: String): Unit =
    crops.withColumn("day", lit(day)).union(history).write.partitionBy("day").mode("overwrite").parquet(out) // clean: overwrite-drops-partitions

  def eachFile(spark: SparkSession, files: Seq[String], out: String): Unit =
    files.foreach(file => spark.read.json(file).write.partitionBy("farm").mode("overwrite").parquet(out)) // expect: overwrite-drops-partitions

  def eachByName(spark: SparkSession, files: Seq[String], out: String): Unit = {
    def load(file: String): Unit = spark.read.json(file).write.partitionBy("farm").mode("overwrite").parquet(out) // expect: overwrite-drops-partitions
    def copy(file: String): Unit = spark.read.json(file).withColumn("day", current_date()).write.partitionBy("day").mode("overwrite").parquet(file + ".out") // clean: overwrite-drops-partitions
    files.foreach(load)
    files.foreach(copy)
  }

  def eachTable(spark: SparkSession, tables: Seq[String], out: String): Unit =
    for (table <- tables) spark.table(table).withColumn("day", current_date()).write.partitionBy("day").mode("overwrite").parquet(s"$out/$table") // clean: overwrite-drops-partitions

  def retried(crops: DataFrame, out: String): Unit =
    (1 to 3).exists(_ => scala.util.Try(crops.write.partitionBy("farm").mode("overwrite").parquet(out)).isSuccess) // clean: overwrite-drops-partitions

  def eachBatch(spark: SparkSession, out: String): Unit = {
    def save(batch: DataFrame, id: Long): Unit = batch.write.partitionBy("farm").mode("overwrite").parquet(out) // expect: overwrite-drops-partitions
    spark.readStream.table("crops").writeStream.foreachBatch(save _).start()
  }

  def eachResult(spark: SparkSession, out: String): Unit = {
    def save(batch: DataFrame, id: Long): Unit = batch.write.partitionBy("farm").mode("overwrite").parquet(out) // clean: overwrite-drops-partitions
    spark.readStream.table("crops").groupBy("farm").count().writeStream.foreachBatch(save _).outputMode("complete").start()
  }

  def twice(north: DataFrame, south: DataFrame, out: String): Unit = {
    north.write.partitionBy("farm").mode("overwrite").parquet(out)
    south.write.partitionBy("farm").mode("overwrite").parquet(out) // expect: overwrite-drops-partitions
  }

  def thenAppended(north: DataFrame, south: DataFrame, out: String): Unit = {
    north.withColumn("side", lit("north")).write.partitionBy("side").mode("overwrite").parquet(out) // clean: overwrite-drops-partitions
    south.withColumn("side", lit("south")).write.partitionBy("side").mode("append").parquet(out) // clean: overwrite-drops-partitions
  }

  def inserted(spark: SparkSession, day: String): Unit = {
    spark.sql("CREATE TABLE IF NOT EXISTS yields (tons INT, day STRING) USING parquet PARTITIONED BY (day)")
    spark.sql("CREATE TABLE IF NOT EXISTS prices (euros INT) PARTITIONED BY (day STRING) STORED AS orc")
    spark.sql(s"INSERT OVERWRITE TABLE yields PARTITION (day) SELECT tons, '$day' FROM crops") // expect: overwrite-drops-partitions
    spark.sql(s"INSERT OVERWRITE TABLE yields PARTITION (day = '$day') SELECT tons FROM crops") // clean: overwrite-drops-partitions
    spark.sql("INSERT OVERWRITE TABLE yields PARTITION (day) SELECT tons, day FROM crops") // clean: overwrite-drops-partitions
    spark.sql(s"INSERT OVERWRITE TABLE prices PARTITION (day) SELECT euros, '$day' FROM crops") // clean: overwrite-drops-partitions
    spark.sql(s"INSERT OVERWRITE TABLE elsewhere PARTITION (day) SELECT * FROM crops WHERE day = '$day'") // note: overwrite-drops-partitions
  }
}
