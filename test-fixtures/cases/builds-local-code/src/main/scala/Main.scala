package buildslocalcode

import org.apache.spark.sql.SparkSession

object Main {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().master(args.headOption.getOrElse("local[2]")).getOrCreate()
    spark.range(10).show()
  }
}
