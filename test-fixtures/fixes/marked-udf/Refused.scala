// must-not-hold: asNondeterministic
package marked.refused

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.{callUDF, col, sum, udf}
import scala.util.Random

object Refused {
  def run(spark: SparkSession): Any = {
    val inSum = udf(() => Random.nextInt(1))
    val inJoin = udf((id: Long) => id + Random.nextInt(1))
    spark.udf.register("in_text", () => Random.nextInt(1))
    spark.udf.register("by_name", () => Random.nextInt(1))
    val ids = spark.range(5)
    val matches = inJoin(col("id")) === col("other")
    (
      ids.select(sum(inSum() + 1)).first().get(0),
      ids.join(spark.range(5).toDF("other"), matches).count(),
      ids.selectExpr("sum(in_text())").first().get(0),
      ids.agg(sum(callUDF("by_name"))).first().get(0))
  }
}
