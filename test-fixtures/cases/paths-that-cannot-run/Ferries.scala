package ferries

import org.apache.spark.sql.{DataFrame, SparkSession}

case class Cargo(plain: DataFrame, trimmed: Option[DataFrame])

object Ferries {
  def load(spark: SparkSession, path: String, trim: Boolean): Cargo = {
    val trips = spark.read.json(path).groupBy("port", "ship").count() // clean: uncached-reuse
    Cargo(trips, if (trim) Some(trips.drop("ship")) else None)
  }

  def unload(cargo: Cargo, out: String): Unit = cargo.trimmed match {
    case Some(rows) => rows.write.parquet(out)
    case None => cargo.plain.write.orc(out)
  }

  def run(spark: SparkSession, args: Array[String]): Unit = unload(load(spark, args(0), args.length > 2), args(1))

  def archive(spark: SparkSession, path: String): Unit = load(spark, path, false).plain.write.json(path + "/old")

  def around(rows: DataFrame)(step: DataFrame => DataFrame): DataFrame = step(rows)

  def sometimes(rows: DataFrame, wanted: Boolean)(step: DataFrame => DataFrame): DataFrame =
    if (wanted) step(rows) else rows

  def replaced(spark: SparkSession, path: String): Unit = {
    val trips = spark.read.json(path).groupBy("port").count() // clean: uncached-reuse
    var late = trips
    val checked = around(spark.read.parquet(path)) { rows =>
      late = rows
      rows
    }
    trips.write.parquet(path + "/all")
    late.write.parquet(path + "/late")
  }

  def maybeReplaced(spark: SparkSession, path: String): Unit = {
    val trips = spark.read.json(path).groupBy("port").count() // expect: uncached-reuse
    var late = trips
    val checked = sometimes(spark.read.parquet(path), path.isEmpty) { rows =>
      late = rows
      rows
    }
    trips.write.parquet(path + "/all")
    late.write.parquet(path + "/late")
  }
}
