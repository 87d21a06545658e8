package cases.columnnames

import org.apache.spark.sql.{DataFrame, Dataset, SparkSession}
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types._
import scala.util.Try

case class Locker(number: Int, holder: String)
case class Rental(number: Int, holder: String, weeks: Int)

object Lockers {
  private val Kept = Seq("number", "holder")

  def fromClass(spark: SparkSession): DataFrame = {
    import spark.implicits._
    val lockers = Seq(Locker(1, "Ines")).toDF()
    lockers.select($"numbr") // expect: unknown-column
    lockers.filter("weeks > 2") // expect: unknown-column
    Seq((1, "Ines")).toDF("number", "holder").orderBy("_2") // clean: unknown-column
    Seq((1, "Ines")).toDF("number", "holder").filter("weeks > 2") // expect: unknown-column
    lockers.as[Rental] // expect: unknown-column
    lockers.as[Locker] // clean: unknown-column
    lockers.withColumnRenamed("weeks", "term").drop("term") // clean: unknown-column
    lockers.withColumnRenamed("holder", "name").groupBy("holder").count() // expect: unknown-column
    lockers.select(lockers("weeks")) // expect: unknown-column
  }

  def fromList(rentals: DataFrame): DataFrame = {
    val kept = rentals.select(Kept.map(col): _*)
    kept.withColumn("rank", rank().over(Window.partitionBy("floor").orderBy("number"))) // expect: unknown-column
    kept.where(col("weeks") > 1).sort(desc("floor")) // clean: unknown-column
    kept.as("k").where(col("weeks") > 1) // expect: unknown-column
    kept.dropDuplicates("weeks") // expect: unknown-column
    kept.join(rentals, Seq("floor")) // expect: unknown-column
    kept.join(rentals, Seq("number")).select("floor") // clean: unknown-column
  }

  def afterAggregate(rentals: DataFrame): DataFrame = {
    val totals = rentals.groupBy("holder").agg(sum("weeks"), max("floor").as("top"))
    totals.select("sum(weeks)", "TOP") // clean: unknown-column
    totals.orderBy(sum("weeks")) // clean: unknown-column
    totals.filter(col("weeks") > 4) // expect: unknown-column
    totals.write.partitionBy("floor").parquet("totals") // expect: unknown-column
    rentals.groupBy("holder").pivot("floor").count().select("ground") // clean: unknown-column
  }

  def nested(rentals: DataFrame): DataFrame = {
    rentals.select(explode(col("keys"))).select("col") // clean: unknown-column
    rentals.select("door.side").select("side") // clean: unknown-column
    rentals.select("door").select("door.side") // clean: unknown-column
    rentals.select(col("weeks").cast("long")).select("weeks") // clean: unknown-column
    rentals.select("door.*").select("side") // clean: unknown-column
    rentals.select("weeks").select(col("weeks").as("w"), col("w") + 1) // clean: unknown-column
  }

  def read(spark: SparkSession, folder: String): DataFrame = {
    val layout = StructType(Seq(StructField("number", IntegerType), StructField("holder", StringType)))
    spark.read.schema(layout).csv("lockers.csv").select("weeks") // expect: unknown-column
    spark.read.schema(layout).parquet(folder).select("holdr") // expect: unknown-column
    spark.read.schema(layout).parquet(folder).select("site") // note: unknown-column
    spark.read.schema(layout).parquet(folder).select("day", "_metadata") // clean: unknown-column
  }

  def viaView(spark: SparkSession, rentals: DataFrame): DataFrame = {
    rentals.select("number", "holder").createOrReplaceTempView("held")
    spark.sql("SELECT holder AS who, count(*) n FROM held GROUP BY who HAVING n > 1 ORDER BY max(number)") // clean: unknown-column
    spark.sql("""SELECT h.number,
                |  h.weeks""".stripMargin + " FROM held h") // expect: unknown-column
  }

  def guarded(rentals: DataFrame): DataFrame = {
    val kept = rentals.select("number")
    Try(kept("weeks")).isSuccess // clean: unknown-column
    if (kept.columns.contains("weeks")) kept.select("weeks") else kept // clean: unknown-column
  }

  def onOnePath(rentals: DataFrame, isLong: Boolean): Dataset[_] = {
    var kept = rentals.select("number")
    if (isLong) kept = kept.withColumn("weeks", lit(52))
    kept.select("weeks") // clean: unknown-column
  }
}
