package cases.unionorder

import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions.{col, lit}

object Ferries {
  def joinMovesItsKey(routes: DataFrame, open: DataFrame, extra: DataFrame): DataFrame =
    routes.select("port", "route").join(open, Seq("route"), "left_semi")
      .union(extra.select("port", "route")) // expect: union-column-order

  def addedInAnotherOrder(north: DataFrame, south: DataFrame): DataFrame = {
    val first = north.select("port").withColumn("sea", lit("n")).withColumn("line", lit("a"))
    val second = south.select("port").withColumn("line", lit("b")).withColumn("sea", lit("s"))
    first union second // expect: union-column-order
  }

  def inSql(spark: SparkSession): DataFrame =
    spark.sql("SELECT port, route FROM north UNION ALL SELECT route, port FROM south") // expect: union-column-order

  def bothWays(routes: DataFrame): DataFrame =
    routes.select("from", "to").union(routes.select("to", "from")) // clean: union-column-order

  def bothWaysInSql(spark: SparkSession): DataFrame =
    spark.sql("SELECT src, dst FROM routes UNION SELECT dst, src FROM routes") // clean: union-column-order

  def swappedByAlias(north: DataFrame, south: DataFrame): DataFrame =
    north.select("from", "to").union(south.select(col("to").as("from"), col("from").as("to"))) // clean: union-column-order

  def otherNames(north: DataFrame, south: DataFrame): DataFrame =
    north.select("port", "route").union(south.select("harbour", "route")) // clean: union-column-order

  def unknownStart(north: DataFrame, south: DataFrame): DataFrame =
    north.withColumn("a", lit(1)).withColumn("b", lit(2))
      .union(south.withColumn("b", lit(2)).withColumn("a", lit(1))) // clean: union-column-order
}
