package idioms.accudfearly

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object Early {
  def a(spark: SparkSession): Unit = {
    val n = spark.sparkContext.longAccumulator
    val f = udf((s: String) => { n.add(1); s }) // expect: accumulator-in-transformation
    val df = spark.table("t").select(f(col("a")))
    println(n.value)
    df.write.json("/o")
  }
  def b(r: RDD[String]): Unit = {
    val seen = r.context.collectionAccumulator[String]
    r.foreach(s => if (!seen.value.contains(s)) seen.add(s)) // expect: accumulator-read-in-task
    r.foreach(s => println(seen.name)) // clean: accumulator-read-in-task
  }
}
