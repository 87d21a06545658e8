import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._

case class Stop(line: String, minute: Int)

object Columns {
  def run(spark: SparkSession, outside: DataFrame, names: Seq[String], folder: String): Unit = {
    import spark.implicits._
    val stops = Seq(Stop("a", 1)).toDS() // columns: line, minute
    val pairs = stops.map(stop => (stop.line, 1)) // columns: _1, _2
    val replaced = stops.withColumn("line", lit("b")).withColumn("late", lit(true)) // columns: line, minute, late
    val renamed = stops.withColumnRenamed("line", "route").drop("minute") // columns: route
    val grouped = outside.groupBy("line").agg(sum("minute"), max("minute").as("last")) // columns: line, <generated>, last
    val counted = outside.groupBy("line").count() // columns: line, count
    val joined = stops.join(outside.select("minute", "bell"), "minute") // columns: minute, line, bell
    val open = stops.join(outside, "minute") // columns: unknown
    val thinned = stops.drop(names: _*) // columns: at most line, minute
    val chosen = stops.select(names.map(col): _*) // columns: unknown
    val read = spark.read.schema("line STRING, `at` INT").json(folder) // columns: line, at, <folders>
    stops.createOrReplaceTempView("stops")
    val queried = spark.sql("SELECT s.*, minute + 1 AS next FROM stops s") // columns: line, minute, next
    val stored = spark.sql("SELECT * FROM depots") // columns: unknown
    val broken = spark.sql("SELECT line FROM stops WHERE )") // columns: unknown
  }
}
