package cases.jobperkey

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types.StringType
import org.apache.spark.sql.{DataFrame, SparkSession}

object Harvests {
  private def farmsOf(crops: DataFrame): Seq[String] = crops.select("farm").distinct().collect().map(_.getString(0)).toSeq

  def written(spark: SparkSession, in: String, out: String): Unit = {
    val crops = spark.read.json(in) // clean: uncached-reuse
    for (farm <- farmsOf(crops) if farm.nonEmpty) {
      val own = crops.where(col("farm") === farm)
      own.write.mode("overwrite").csv(s"$out/$farm") // expect: job-per-key
    }
  }

  def inText(crops: DataFrame): Seq[Long] =
    farmsOf(crops).map(farm => crops.filter(s"farm = '$farm'").count()) // expect: job-per-key

  def cached(spark: SparkSession, in: String): Map[String, Double] = {
    val crops = spark.read.parquet(in).cache()
    farmsOf(crops).map { farm =>
      val isOwn = col("farm") === farm
      farm -> crops.filter(isOwn).agg(sum("tons")).first().getDouble(0) // expect: job-per-key
    }.toMap
  }

  def pairs(deliveries: RDD[(String, Double)]): Unit =
    deliveries.countByKey().foreach { case (farm, loads) =>
      println(deliveries.filter(_._1 == farm).values.sum() / loads) // expect: job-per-key
    }

  def indexed(deliveries: RDD[(String, Double)], out: String): Unit = {
    val farms = deliveries.keys.distinct().collect()
    for (i <- 0 until farms.length) {
      val farm = farms(i)
      deliveries.filter { case (key, _) => key == farm }.saveAsTextFile(s"$out/$i") // expect: job-per-key
    }
  }

  def localMethod(crops: DataFrame, out: String): Unit = {
    def save(farm: String): Unit = crops.filter(col("farm") === farm).write.parquet(s"$out/$farm")
    farmsOf(crops).foreach(save) // expect: job-per-key
  }

  def slicedFirst(crops: DataFrame, out: String): Unit = {
    val slices = farmsOf(crops).map(farm => (farm, crops.filter(col("farm") === farm)))
    slices.foreach { case (farm, slice) => slice.write.parquet(s"$out/$farm") } // expect: job-per-key
  }

  def gaps(crops: DataFrame): Seq[String] =
    crops.columns.filter(name => crops.filter(col(name).isNull).count() > 0).toSeq // expect: job-per-key

  def widths(crops: DataFrame): Seq[Int] =
    for (field <- crops.schema if field.dataType == StringType)
      yield crops.select(max(length(col(field.name)))).head().getInt(0) // expect: job-per-key

  def medians(crops: DataFrame): Unit =
    crops.dtypes.foreach { case (name, _) => println(crops.stat.approxQuantile(name, Array(0.5), 0.01).head) } // expect: job-per-key

  def filled(crops: DataFrame): DataFrame =
    crops.columns.foldLeft(crops) { (done, name) =>
      done.na.fill(crops.agg(avg(name)).first().getDouble(0), Seq(name)) // expect: job-per-key
    }

  def ownTables(crops: DataFrame): Unit =
    farmsOf(crops).foreach(farm => crops.filter(col("farm") === farm).write.saveAsTable(farm)) // note: job-per-key

  def shown(crops: DataFrame): Unit =
    farmsOf(crops).foreach(farm => crops.filter(col("farm") === farm).show()) // note: job-per-key

  def searched(crops: DataFrame): Option[String] =
    crops.columns.find(name => crops.select(name).distinct().count() == 1) // note: job-per-key

  def listed(crops: DataFrame): Seq[Long] =
    Seq("rye", "oats").map(kind => crops.filter(col("kind") === kind).count()) // clean: job-per-key

  def largest(crops: DataFrame): Unit =
    for (row <- crops.orderBy(desc("tons")).limit(3).collect())
      println(crops.filter(col("farm") === row.getString(0)).count()) // clean: job-per-key

  def ownFiles(spark: SparkSession, crops: DataFrame): Seq[Long] =
    farmsOf(crops).map(farm => spark.read.parquet(s"farms/$farm").filter(col("farm") === farm).count()) // clean: job-per-key

  def batched(crops: DataFrame): Unit =
    farmsOf(crops).grouped(500).foreach(farms => println(crops.filter(col("farm").isin(farms: _*)).count())) // clean: job-per-key

  def soFar(crops: DataFrame): Unit =
    for (row <- crops.select("day").distinct().collect())
      println(crops.filter(col("day") <= row.get(0)).count()) // clean: job-per-key

  def united(crops: DataFrame): Long =
    farmsOf(crops).map(farm => crops.filter(col("farm") === farm).limit(5)).reduce(_ union _).count() // clean: job-per-key

  def onePass(crops: DataFrame): Unit =
    crops.select(crops.columns.map(name => count(col(name))): _*).show() // clean: job-per-key

  def renamed(crops: DataFrame): Long =
    crops.columns.foldLeft(crops)((done, name) => done.withColumnRenamed(name, name.trim)).count() // clean: job-per-key

  def carried(crops: DataFrame): DataFrame = {
    var stock = crops
    for (farm <- farmsOf(crops)) {
      val taken = stock.filter(col("farm") === farm).count() // clean: job-per-key
      stock = stock.withColumn("tons", col("tons") - taken)
    }
    stock
  }

  def readAgain(spark: SparkSession, in: String): Seq[Long] =
    farmsOf(spark.read.parquet(in)).map(farm => spark.read.parquet(in).filter(col("farm") === farm).count()) // expect: job-per-key

  def workList(crops: DataFrame, visits: DataFrame): Seq[Long] =
    farmsOf(visits).map(farm => crops.filter(col("farm") === farm).count()) // note: job-per-key
}
