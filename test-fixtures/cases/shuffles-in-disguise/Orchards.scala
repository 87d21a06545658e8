package disguise.orchards

import org.apache.spark.HashPartitioner
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{Column, DataFrame, SparkSession}
import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._

import scala.util.Try

case class Tree(row: String, age: Int) {
  def keyed: (String, Int) = (row, age)
}

object Orchards {
  private def place: Column = rank().over(Window.partitionBy("row").orderBy("age"))

  def windows(trees: DataFrame, extra: Column): Unit = {
    val spread = trees.repartition(4)
    spread.select(col("row"), (place + 1).as("place")).coalesce(16).show() // clean: coalesce-cannot-grow
    spread.select(Seq(col("row"), place): _*).coalesce(16).show() // clean: coalesce-cannot-grow
    spread.selectExpr("rank() over (partition by row order by age)").coalesce(16).show() // clean: coalesce-cannot-grow
    spread.withColumn("extra", extra).coalesce(16).show() // clean: coalesce-cannot-grow
    spread.hint("repartition", 50).coalesce(16).show() // clean: coalesce-cannot-grow
    spread.withColumn("older", col("age") + 1).coalesce(16).show() // expect: coalesce-cannot-grow
  }

  def distincts(crops: RDD[(String, Int)]): Unit = {
    crops.partitionBy(new HashPartitioner(8)).distinct(8).count() // clean: redundant-shuffle
    crops.partitionBy(new HashPartitioner(8)).distinct(32).count() // expect: redundant-shuffle
  }

  def oneFile(trees: DataFrame, out: String): Unit =
    trees.repartition(1).orderBy("age").write.csv(out) // clean: redundant-shuffle

  def placeholders(spark: SparkSession, path: String): Unit = {
    import spark.implicits._
    val trees = spark.read.parquet(path).as[Tree].rdd
    println(Tree("none", 0))
    trees.groupBy(_.row).count() // clean: skewed-key
    trees.map { tree => val row = tree.row.trim; (row, tree) }.groupByKey().count() // clean: skewed-key
    trees.map(tree => tree.keyed).groupByKey().count() // clean: skewed-key
    trees.map { case Tree(row, age) => (row, age) }.groupByKey().count() // clean: skewed-key
    val all = "all"
    trees.map(tree => (all, tree)).groupByKey().count() // expect: skewed-key
  }

  def isValid(trees: DataFrame, condition: String): Boolean =
    try {
      trees.filter(condition) // clean: unused-transformation
      true
    } catch { case _: Exception => false }

  def counted(trees: DataFrame, condition: String): Try[Long] = Try {
    trees.filter(condition) // expect: unused-transformation
    trees.count()
  }
}
