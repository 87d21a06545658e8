package idioms.accudf

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object Audit {
  def run(spark: SparkSession): Unit = {
    val nulls = spark.sparkContext.longAccumulator
    val fix = udf { s: String => if (s == null) { nulls.add(1); "" } else s } // expect: accumulator-in-transformation
    val df = spark.table("t").withColumn("n", fix(col("n")))
    df.write.parquet("/a")
    df.write.json("/b")
    val seen = spark.sparkContext.longAccumulator
    val r = spark.sparkContext.textFile("/x").map { l => seen.add(1); l } // note: accumulator-in-transformation
    r.saveAsTextFile("/c")
    println(nulls.value + " " + seen.value)
  }
}
