// must-fix-unsafe
// unsafe-result: [3L, 7L, 7L, 3L, 3L, 2L, 7L, 3L]
// must-not-hold: = ?(null|NULL|lit)
package wicket.oddones

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.{col, lit, when}

object OddOnes {
  def run(spark: SparkSession): Any = {
    import spark.implicits._
    val rows = spark.range(10).withColumn("mark", when(col("id") > 2, col("id")))
    val name = "mark"
    Seq(
      rows.filter(col("mark") === null),
      rows.filter($"mark" =!= lit(null)),
      rows.filter(!(rows("mark") === null)),
      rows.filter(col("mark") + col("id") === null),
      rows.filter((col("mark") * 2) === null),
      rows.filter((col("mark") === null) && col("id") > 0),
      rows.where("mark!=null"),
      rows.where(s"$name= NULL AND id < 9")
    ).map(_.count())
  }
}
