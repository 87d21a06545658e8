package mended

import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.col

/** Actions to which the compiler, or Spark, gives another line than that of their name. */
object Layouts {
  def run(spark: SparkSession, out: String): Any = {
    val numbers = spark.sparkContext.parallelize(1 to 10, 1)
    numbers
      .count()
    numbers
      .map { number =>
        val twice = number * 2
        twice
      }
      .cache()
      .collect
    numbers.foreach { number =>
      require(number > 0)
    }
    numbers.take(
      1
    )
    numbers
      .aggregate(0)(
        _ + _,
        _ + _
      )
    numbers
      .keyBy(_ % 2)
      .mapValues(
        _ + 1
      )
      .collectAsMap()
    numbers
      .max
    (for {
      number <- numbers
    } yield number + 1)
      .first()
    numbers.saveAsTextFile(out + "-text")
    numbers
      .keyBy(_ % 2)
      .saveAsNewAPIHadoopFile(out + "-pairs", classOf[Integer], classOf[Integer], classOf[TextOutputFormat[Integer, Integer]])
    val ids = spark.range(0, 10, 1, 1)
    ids
      .select(
        col("id")
      )
      .collectAsList()
    ids.write
      .format("json")
      .mode("overwrite")
      .option("path", out)
      .save()
    ids
      .toDF
      .head
      .length
  }
}
