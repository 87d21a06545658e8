package rounds.surveys

import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types.{StringType, StructType}

object Season extends Enumeration {
  val Spring, Summer, Autumn, Winter = Value
}

object Surveys {
  private val Keys = "site" :: "day" :: Nil

  def allButKeys(table: DataFrame): DataFrame =
    table.columns.filterNot(Keys.contains).foldLeft(table)((t, c) => t.withColumn(c, abs(col(c)))) // expect: with-column-in-loop

  def allButOne(table: DataFrame): DataFrame =
    table.columns.filter(c => !c.startsWith("id")).foldLeft(table)((t, c) => t.withColumn(c, abs(col(c)))) // expect: with-column-in-loop

  def texts(table: DataFrame): DataFrame =
    table.schema.fields.filter(_.dataType == StringType).map(_.name)
      .foldLeft(table)((t, c) => t.withColumn(c, trim(col(c)))) // expect: with-column-in-loop

  def conform(table: DataFrame, wanted: StructType): DataFrame =
    wanted.fields.foldLeft(table)((t, f) => t.withColumn(f.name, col(f.name).cast(f.dataType))) // expect: with-column-in-loop

  def lowerNames(table: DataFrame): DataFrame = {
    var renamed = table
    for ((name, i) <- table.columns.zipWithIndex) {
      renamed = if (i == 0) renamed else renamed.withColumnRenamed(name, name.toLowerCase) // expect: with-column-in-loop
    }
    renamed
  }

  def knownFormat(table: DataFrame): DataFrame =
    table.columns
      .foldLeft(table)((t, c) => t.withColumnRenamed(c, c.trim)) // note: with-column-in-loop
      .select("site", "day", "species", "seen")

  def dates(table: DataFrame): DataFrame =
    table.columns.filter(_.endsWith("_on")).foldLeft(table)((t, c) => t.withColumn(c, to_date(col(c)))) // note: with-column-in-loop

  def months(table: DataFrame): DataFrame =
    (1 to 12).foldLeft(table)((t, m) => t.withColumn(s"m$m", col("month") === m)) // note: with-column-in-loop

  def keys(table: DataFrame): DataFrame =
    ("plot" :: Keys).map(_.trim).foldLeft(table)((t, c) => t.withColumn(c, trim(col(c)))) // clean: with-column-in-loop

  def seasons(table: DataFrame): DataFrame =
    Season.values.toSeq.foldLeft(table)((t, s) => t.withColumn(s.toString, lit(0))) // clean: with-column-in-loop

  def lastMatch(table: DataFrame): DataFrame = {
    var chosen = table
    for (c <- table.columns) chosen = if (c.isEmpty) chosen else table.withColumn("picked", col(c)) // clean: with-column-in-loop
    chosen
  }
}
