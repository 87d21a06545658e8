package datepatterns

import java.time.format.DateTimeFormatter
import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types.StructType
import scala.collection.JavaConverters._

object Ferries {
  private val Stamp = "YYYY-MM-dd HH:mm" // expect: datetime-pattern
  private val ForLogs = DateTimeFormatter.ofPattern("uuuu-MM-dd") // clean: datetime-pattern

  def faults(spark: SparkSession, trips: DataFrame, schema: StructType, path: String, isShort: Boolean): Unit = {
    trips.select(date_format(col("left"), Stamp), date_format(col("back"), Stamp))
    trips.select(to_date(col("day"), "dd/mm/yyyy")) // expect: datetime-pattern
    trips.select(to_timestamp(trim(col("day")), "yyyymmddHHmmss")) // expect: datetime-pattern
    trips.select(date_format(col("left"), "yyyy-MM-dd HH:MM:SS")) // expect: datetime-pattern
    trips.select(date_format(col("left"), "YYYY-ww")) // expect: datetime-pattern
    trips.select(date_format(col("left"), "u")) // expect: datetime-pattern
    trips.select(from_unixtime(col("at"), "uuuu-MM-dd")) // expect: datetime-pattern
    trips.select(unix_timestamp(col("day"), "yyyy-MM-dd'T'hh:mm:ss")) // expect: datetime-pattern
    trips.select(date_format(col("left"), "yyyy-MM-DD")) // expect: datetime-pattern
    trips.select(date_format(col("left"), if (isShort) "yy-MM" else "YYYY-MM")) // expect: datetime-pattern
    trips.selectExpr("to_date(day, 'YYYY-MM-DD HH24:MI')") // expect: datetime-pattern
    spark.sql("SELECT date_format(left_at, 'YYYYMM') FROM trips") // expect: datetime-pattern
    spark.sql("SELECT from_json(body, 'd DATE', map('dateFormat', 'dd.mm.yyyy')) FROM trips") // expect: datetime-pattern
    trips.select(from_json(col("body"), schema, Map("timestampFormat" -> "YYYY-MM-dd"))) // expect: datetime-pattern
    trips.select(to_json(col("body"), Map("dateFormat" -> "YYYY-MM-dd").asJava)) // expect: datetime-pattern
    spark.read.options(Map("dateFormat" -> "mm/dd/yyyy")).schema(schema).csv(path) // expect: datetime-pattern
    trips.write.option("timestampFormat", "yyyy-MM-dd hh:mm").json(path) // expect: datetime-pattern
    trips.writeStream.format("csv").option("dateFormat", "YYYYMMdd").start(path) // expect: datetime-pattern
  }

  def lookAlikes(spark: SparkSession, trips: DataFrame, schema: StructType, path: String, chosen: String): Unit = {
    trips.select(date_format(col("left"), "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "'Year' yyyy 'week' d")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "hh:mm a")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "h 'o''clock' a")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "mm")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "mm:ss.SS")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "HH:mm dd/MM/yyyy")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "HH MM/dd")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "yyyy/MM/dd/HH/mm")) // clean: datetime-pattern
    trips.select(date_format(col("left"), "yyyyDDD")) // clean: datetime-pattern
    trips.select(date_format(col("left"), chosen)) // clean: datetime-pattern
    trips.select(date_format(col("left"), s"hh:mm $chosen")) // clean: datetime-pattern
    trips.select(trunc(col("left"), "YYYY"), date_trunc("mm", col("left"))) // clean: datetime-pattern
    trips.select(unix_timestamp(current_date(), "YYYY-MM-dd")) // clean: datetime-pattern
    spark.sql("SELECT to_char(fare, '999D99MI'), 'YYYY-MM-DD' FROM trips") // clean: datetime-pattern
    trips.select(from_json(col("body"), schema, Map("nullValue" -> "YYYY"))) // clean: datetime-pattern
    spark.read.option("dateFormat", "YYYY-MM-dd").option("dateFormat", "yyyy-MM-dd").csv(path) // clean: datetime-pattern
    trips.write.format("warehouse").option("dateFormat", "YYYY-MM-DD").save() // clean: datetime-pattern
  }
}
