import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.col

object Plans {
  def counted(spark: SparkSession): Long = {
    import spark.implicits._
    val seen = spark.sparkContext.longAccumulator
    val lines = spark.read.textFile("in").map { line => seen.add(1); line } // note: accumulator-in-transformation
    lines.queryExecution.executedPlan.execute().count()
    seen.value
  }

  def sorted(spark: SparkSession): Unit = {
    spark.table("a").repartitionByRange(8, col("day")).sort("day").write.parquet("a") // clean: redundant-shuffle
    spark.table("b").repartition(8).sort("day").write.parquet("b") // expect: redundant-shuffle
  }
}
