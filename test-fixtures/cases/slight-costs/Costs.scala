package cases.slightcosts

import java.sql.DriverManager
import java.util.regex.Pattern
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types._

object Columns {
  def nested(df: DataFrame): DataFrame =
    df.schema.fields.filter(_.dataType.typeName == "array").foldLeft(df) { (soFar, field) =>
      soFar.withColumn(field.name, to_json(col(field.name))) // note: with-column-in-loop
    }

  def texts(df: DataFrame): DataFrame =
    df.schema.fields.filter(_.dataType.isInstanceOf[StringType]).foldLeft(df) { (soFar, field) =>
      soFar.withColumn(field.name, trim(col(field.name))) // expect: with-column-in-loop
    }

  def prices(df: DataFrame): DataFrame = {
    val part = df.select("id", df.columns.filter(_.startsWith("price")): _*)
    part.columns.foldLeft(part)((soFar, name) => soFar.withColumn(name, abs(col(name)))) // note: with-column-in-loop
  }

  def all(df: DataFrame): DataFrame = {
    val flat = df.select("body.*")
    flat.columns.foldLeft(flat)((soFar, name) => soFar.withColumn(name, abs(col(name)))) // expect: with-column-in-loop
  }
}

object Regexes {
  private def hasDigit(text: String) = Pattern.compile("[0-9]").matcher(text).find() // note: per-record-resource
  private def isCode(text: String) = hasDigit(text.trim)
  def codes(lines: RDD[String]): RDD[String] = lines.filter(line => isCode(line))

  private def hasStamp(text: String) =
    Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z").matcher(text).find() // expect: per-record-resource
  private def isEvent(text: String) = hasStamp(text.trim)
  def events(lines: RDD[String]): RDD[String] = lines.filter(line => isEvent(line))

  private def isKnown(text: String, lookup: java.sql.PreparedStatement) = {
    val found = lookup.executeQuery().next()
    Pattern.compile("[a-z]+").matcher(text).find() == found // note: per-record-resource
  }
  def known(lines: RDD[String], url: String): RDD[String] = lines.mapPartitions { part =>
    val lookup = DriverManager.getConnection(url).prepareStatement("select 1")
    part.filter(line => isKnown(line, lookup))
  }
}

object SideTables {
  def zones(hosts: RDD[String]): RDD[Boolean] = {
    val listed = scala.io.Source.fromFile("/etc/job/zones.yaml").getLines().toSet
    hosts.map(host => listed.contains(host)) // note: large-closure-capture
  }

  def seen(hosts: RDD[String]): RDD[Boolean] = {
    val listed = scala.io.Source.fromFile("/data/hosts.txt").getLines().toSet
    hosts.map(host => listed.contains(host)) // expect: large-closure-capture
  }
}
