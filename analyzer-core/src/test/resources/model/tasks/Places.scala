import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Places {
  def clean(line: String): String = {
    line.trim // runs: executor
  }

  def shared(line: String): String = {
    line.toLowerCase // runs: driver, executor
  }

  def unused(line: String): String = {
    line.toUpperCase // runs: none
  }

  def run(sc: SparkContext, frame: DataFrame): Unit = {
    val lines = sc.textFile(shared("IN")) // runs: driver
    lines.map(clean).map(line => shared(line)).foreachPartition { rows =>
      val buffer = new StringBuilder // runs: executor
      rows.foreach { row =>
        buffer.append(row) // runs: executor
      }
    }
    lines.collect().foreach { line =>
      println(line) // runs: driver
    }
    for (line <- lines) {
      println(line) // runs: executor
    }
    val size = functions.udf { text: String =>
      text.length // runs: executor
    }
    frame.select(size(col("page"))).show() // runs: driver
  }
}
