package cases.overwriteofinputinsql

import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Ledger {
  def throughView(spark: SparkSession, home: String): Unit = {
    spark.read.parquet(home).createOrReplaceTempView("entries")
    spark.sql("SELECT * FROM entries WHERE open").write.mode("overwrite").parquet(home) // expect: overwrite-of-input
    spark.sql("SELECT * FROM entries WHERE open").write.mode("overwrite").parquet(home + "-open") // clean: overwrite-of-input
  }

  def replacedView(spark: SparkSession, home: String): Unit = {
    spark.read.parquet(home).createOrReplaceTempView("old")
    spark.table("old").checkpoint().createOrReplaceTempView("old")
    spark.sql("SELECT * FROM old").write.mode("overwrite").parquet(home) // clean: overwrite-of-input
  }

  private def copy(spark: SparkSession, in: String, out: String): Unit = {
    spark.read.parquet(in).createOrReplaceTempView("moved")
    spark.sql("SELECT * FROM moved").write.mode("overwrite").parquet(out) // clean: overwrite-of-input
  }

  def thereAndBack(spark: SparkSession): Unit = {
    copy(spark, "/ledger", "/staged")
    copy(spark, "/staged", "/ledger")
  }

  def filesInSql(spark: SparkSession, home: String, other: String): Unit = {
    spark.sql(s"SELECT * FROM parquet.`$home`").write.mode("overwrite").parquet(home) // expect: overwrite-of-input
    spark.sql(s"SELECT * FROM parquet.`$other`").write.mode("overwrite").parquet(home) // clean: overwrite-of-input
    spark.sql(s"INSERT OVERWRITE DIRECTORY '$home' USING parquet SELECT * FROM parquet.`$home`") // expect: overwrite-of-input
    spark.sql(s"INSERT OVERWRITE DIRECTORY '$other' USING parquet SELECT * FROM parquet.`$home`") // clean: overwrite-of-input
    spark.sql(s"SELECT * FROM delta.`$home`").write.format("delta").mode("overwrite").save(home) // clean: overwrite-of-input
  }

  def tables(spark: SparkSession, name: String): Unit = {
    spark.sql("CREATE TABLE accounts (id INT) USING parquet")
    spark.sql(s"CREATE TABLE $name (id INT) USING orc")
    spark.sql("CREATE TABLE history (id INT) USING delta")
    spark.sql("INSERT OVERWRITE TABLE accounts SELECT DISTINCT * FROM Accounts") // expect: overwrite-of-input
    spark.sql(s"INSERT OVERWRITE $name SELECT * FROM $name WHERE id > 0") // expect: overwrite-of-input
    spark.table("accounts").where("id > 0").write.mode("overwrite").insertInto("accounts") // expect: overwrite-of-input
    spark.sql("INSERT INTO accounts SELECT * FROM accounts") // clean: overwrite-of-input
    spark.sql("INSERT OVERWRITE accounts SELECT * FROM history WHERE id IN (SELECT id FROM accounts)") // clean: overwrite-of-input
    spark.sql("INSERT OVERWRITE history SELECT * FROM history") // clean: overwrite-of-input
    spark.sql("INSERT OVERWRITE text.notes SELECT * FROM text.notes") // clean: overwrite-of-input
    spark.sql("INSERT OVERWRITE elsewhere SELECT * FROM elsewhere") // clean: overwrite-of-input
  }

  def severalPaths(spark: SparkSession, home: String, fresh: String): Unit =
    spark.read.json(Seq(home, fresh): _*).write.mode("overwrite").json(home) // expect: overwrite-of-input

  def typed(spark: SparkSession, home: String): Unit =
    spark.read.textFile(home).filter(_.nonEmpty).write.mode("overwrite").text(home) // expect: overwrite-of-input

  def inMap(spark: SparkSession, home: String): Unit =
    spark.read.format("csv").options(Map("path" -> home)).load().na.fill(0).write.mode("Overwrite").csv(home) // expect: overwrite-of-input

  def eachTable(spark: SparkSession, names: Seq[String]): Unit =
    names.foreach { name =>
      val path = s"/lake/$name"
      spark.read.parquet(path).coalesce(1).write.mode(SaveMode.Overwrite).parquet(path) // expect: overwrite-of-input
    }

  def defaultFormat(spark: SparkSession, home: String): Unit =
    spark.read.load(home).drop("old").write.mode("overwrite").parquet(home) // expect: overwrite-of-input
}
