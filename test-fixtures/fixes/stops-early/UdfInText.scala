// Right outcome: no fix: the filters reach a UDF by its name, or through a helper.
package stopsearly.udfintext

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object UdfInText {
  def run(spark: SparkSession, dir: String): Any = {
    val seen = spark.sparkContext.longAccumulator("seen")
    val check = spark.udf.register("checked", (status: String) => { seen.add(1); status == "OK" })
    def checked(name: String) = check(col(name))
    val sales = spark.read.csv(s"$dir/sales.csv")
    val flagged = sales.withColumn("ok", checked("_c4")).filter(col("ok"))
    val marked = sales.transform(_.filter(check(col("_c4"))))
    (sales.filter("checked(_c4)").count() > 0, flagged.count() > 0, marked.count() > 0, seen.sum)
  }
}
