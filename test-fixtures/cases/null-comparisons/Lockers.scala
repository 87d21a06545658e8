package nullcomparisons

import org.apache.spark.sql.{Column, DataFrame, SparkSession}
import org.apache.spark.sql.functions._

object Lockers {
  val NoOwner: String = null
  val Missing: Column = lit(null)

  def faults(spark: SparkSession, lockers: DataFrame, name: String): Unit = {
    import spark.implicits._
    lockers.filter(col("owner") === null) // expect: null-comparison
    lockers.filter($"owner" =!= null && $"size" > 2) // expect: null-comparison
    lockers.filter($"owner" !== null) // expect: null-comparison
    lockers.filter('owner === null) // expect: null-comparison
    lockers.filter(!(lockers(name) === lit(null))) // expect: null-comparison
    lockers.filter(col("size") + col("depth") === null) // expect: null-comparison
    lockers.filter((col("size") + col("depth")) === null) // expect: null-comparison
    lockers.filter(lit(null) === col("owner")) // expect: null-comparison
    lockers.filter(col("owner") === lit(null).cast("string")) // expect: null-comparison
    lockers.filter(col("owner") === NoOwner) // expect: null-comparison
    lockers.filter(col("owner") === Missing) // expect: null-comparison
    lockers.filter(col("owner").isNotNull && col("owner") =!= null) // expect: null-comparison
    lockers.withColumn("state", when(col("owner") === null, "free").otherwise("taken")) // expect: null-comparison
    lockers.columns.map(c => count(when(col(c) === null, 1))) // expect: null-comparison
    lockers.filter(!col("owner").isin("", null)) // expect: null-comparison
    lockers.filter(col("owner").isin("", null)) // expect: null-comparison
    lockers.where("owner!=null") // expect: null-comparison
    lockers.where(s"$name == null") // expect: null-comparison
    lockers.selectExpr("CASE owner WHEN NULL THEN 0 ELSE 1 END") // expect: null-comparison
    spark.sql(
      """SELECT * FROM lockers
        |WHERE size > 2""".stripMargin +
        " AND owner = NULL") // expect: null-comparison
    spark.sql("UPDATE lockers SET size = 0 WHERE owner = NULL") // expect: null-comparison
    lockers.filter(col("owner") === null || col("owner") === "" || col("owner").isNull) // note: null-comparison
  }

  def blank(value: Column): Column = value === null // expect: null-comparison

  private def matches(one: Column, other: Column): Column = one === other // clean: null-comparison

  def lookAlikes(spark: SparkSession, lockers: DataFrame, name: String, isKnown: Boolean): Unit = {
    lockers.filter(col("owner").isNull) // clean: null-comparison
    lockers.filter(col("owner") <=> null) // clean: null-comparison
    lockers.filter(col("owner") === "null") // clean: null-comparison
    lockers.filter(col("owner") === name) // clean: null-comparison
    lockers.filter(col("owner") === (if (isKnown) name else null)) // clean: null-comparison
    lockers.filter(col("owner") === (if (isKnown) lit(name) else lit(null))) // clean: null-comparison
    lockers.filter(matches(col("owner"), lit(null))) // clean: null-comparison
    lockers.filter(row => row.get(0) == null) // clean: null-comparison
    lockers.filter(col("owner").isin("", null) || col("owner").isNull) // clean: null-comparison
    lockers.withColumn("owner", when(col("owner") === "", null).otherwise(col("owner"))) // clean: null-comparison
    lockers.where("owner = 'NULL'") // clean: null-comparison
    lockers.where("note = 'owner = NULL'") // clean: null-comparison
    lockers.where("owner IS DISTINCT FROM NULL") // clean: null-comparison
    lockers.where("owner <=> NULL") // clean: null-comparison
    lockers.where(s"owner = $name") // clean: null-comparison
    lockers.selectExpr("CASE size WHEN 0 THEN NULL ELSE size END") // clean: null-comparison
    spark.sql("UPDATE lockers SET owner = NULL, size = NULL WHERE id = 1") // clean: null-comparison
    spark.sql("MERGE INTO lockers l USING gone g ON l.id = g.id WHEN MATCHED THEN UPDATE SET l.owner = NULL") // clean: null-comparison
    spark.sql("INSERT INTO lockers PARTITION (floor = NULL) SELECT * FROM gone") // clean: null-comparison
    spark.sql("SELECT * FROM lockers -- WHERE owner = NULL") // clean: null-comparison
    spark.sql("SELECT NULL = NULL") // clean: null-comparison
    var wanted: String = null
    wanted = name
    lockers.filter(col("owner") === wanted) // clean: null-comparison
  }
}
