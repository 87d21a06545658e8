package cases.jdbcpropertiesandqueries

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Fines {
  private val Login = Map("url" -> "jdbc:h2:mem:", "user" -> "reader")
  private val settings = new java.util.Properties
  settings.setProperty("numPartitions", "8") // expect: jdbc-single-partition

  private def reader(spark: SparkSession): DataFrameReader = spark.read.format("jdbc").options(Login)

  def inField(spark: SparkSession, url: String): DataFrame = spark.read.jdbc(url, "fines", settings)

  def queries(spark: SparkSession, day: String): Unit = {
    reader(spark).option("query", s"SELECT * FROM fines WHERE day > '$day'").option("numPartitions", 8).load() // expect: jdbc-single-partition
    reader(spark).option("dbtable", "(SELECT a, b FROM fines JOIN loans USING (id)) f").option("numPartitions", 8).load() // expect: jdbc-single-partition
    reader(spark).option("query", "SELECT min(id), max(id) FROM fines").option("numPartitions", 8).load() // clean: jdbc-single-partition
    reader(spark).option("query", "SELECT TOP 10 * FROM fines").option("numPartitions", 8).load() // clean: jdbc-single-partition
    reader(spark).option("query", "SELECT * FROM fines WHERE ROWNUM < 10").option("numPartitions", 8).load() // clean: jdbc-single-partition
    reader(spark).option("dbtable", "(SELECT * FROM fines FETCH FIRST 9 ROWS ONLY) f").option("numPartitions", 8).load() // clean: jdbc-single-partition
  }

  def named(spark: SparkSession, schema: String, table: String, query: String): Unit = {
    reader(spark).option("dbtable", s"$schema.$table").option("numPartitions", 8).load() // expect: jdbc-single-partition
    reader(spark).option("dbtable", "fines").option("lowerBound", 1).option("upperBound", 900).option("numPartitions", 8).load() // expect: jdbc-single-partition
    reader(spark).option("dbtable", s"($query) q").option("numPartitions", 8).load() // expect: jdbc-single-partition
  }

  def added(spark: SparkSession, more: Map[String, String]): Unit = {
    spark.read.format("jdbc").options(Login + ("dbtable" -> "fines") + ("numPartitions" -> "8")).load() // expect: jdbc-single-partition
    spark.read.format("jdbc").options(Login ++ Map("dbtable" -> "fines", "numPartitions" -> "8") ++ more).load() // clean: jdbc-single-partition
  }

  def sharedReader(spark: SparkSession): Unit = {
    val shared = spark.read.format("jdbc").options(Login).option("numPartitions", 8) // expect: jdbc-single-partition
    shared.option("dbtable", "fines").load()
    shared.option("dbtable", "loans").load()
  }

  def setInPlace(spark: SparkSession): Unit = {
    val shared = spark.read.format("jdbc").options(Login).option("numPartitions", 8) // clean: jdbc-single-partition
    shared.option("lowerBound", 1).option("upperBound", 900).option("partitionColumn", "id")
    shared.option("dbtable", "fines").load()
  }
}
