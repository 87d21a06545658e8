package idioms.explicitencoders

import org.apache.spark.sql.{Encoders, SparkSession}

class Encoded(spark: SparkSession) {
  private val names = spark.table("parcels").map(_.getString(0))(Encoders.STRING)

  def all = names.collect() // expect: unbounded-collect

  def some = names.limit(3).map(_.trim)(Encoders.STRING).collect() // clean: unbounded-collect

  def sizes = names
    .groupByKey(_.take(2))(Encoders.STRING) // expect: group-by-key-aggregation
    .mapGroups((_, group) => group.size)(Encoders.scalaInt)
}
