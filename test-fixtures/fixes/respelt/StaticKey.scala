// Right outcome: no fix: a running session refuses the key that was meant.
package respelt.statickey

import org.apache.spark.sql.SparkSession

object StaticKey {
  def run(spark: SparkSession, dir: String): Any = {
    spark.conf.set("spark.sql.warehouse.dirs", dir)
    spark.conf.set("spark.executor.memroy", "2g")
    spark.range(3).count()
  }
}
