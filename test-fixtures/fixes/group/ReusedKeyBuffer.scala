// Right outcome: no safe fix: one buffer holds every key in turn.
// unsafe-result: any
package shapes.reusedkeybuffer

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object ReusedKeyBuffer {
  case class Cell(var name: String)

  def run(sc: SparkContext, dir: String): Any = {
    val cells = sc.textFile(s"$dir/sales.csv").mapPartitions { lines =>
      val cell = Cell("")
      lines.map { line => cell.name = line.split(",")(1); (cell, 1) }
    }
    cells.groupByKey().mapValues(_.sum).map(pair => (pair._1.name, pair._2))
  }
}
