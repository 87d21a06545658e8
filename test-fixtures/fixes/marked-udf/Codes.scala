// must-fix-unsafe
// unsafe-result: [50L, 50L, 50L]
package marked.codes

import java.util.UUID
import org.apache.spark.sql.functions.udf
import org.apache.spark.sql.{DataFrame, SparkSession}

object Codes {
  private def differing(pairs: DataFrame): Long = pairs.rdd.filter(row => row.get(0) != row.get(1)).count()

  def run(spark: SparkSession): Any = {
    val code = udf(() => UUID.randomUUID().toString)
    val tagged = udf { (id: Long) =>
      s"$id-${UUID.randomUUID()}"
    }
    spark.udf.register("scala_code", () => UUID.randomUUID().toString)
    val ids = spark.range(50)
    (
      differing(ids.select(code().as("a"), code().as("b"))),
      differing(ids.select(tagged(ids("id")).as("a"), tagged(ids("id")).as("b"))),
      differing(ids.selectExpr("scala_code() as a", "scala_code() as b")))
  }
}
