// must-fix-unsafe
// unsafe-result: [200, 200, 200L]
package everykind.scalarepairs

import org.apache.spark.api.java.JavaSparkContext
import org.apache.spark.rdd.RDD

import scala.collection.mutable.ListBuffer

class LateFilter(mark: String) {
  def late(lines: RDD[String]): RDD[String] =
    lines.filter(_.endsWith(s"$mark"))
}

object ScalaRepairs {
  def counter(java: JavaSparkContext, path: String): Any = {
    val sc = java.sc
    var late = 0
    sc.textFile(path).foreach(line => if (line.endsWith("LATE")) late += 1)
    late
  }

  def buffer(java: JavaSparkContext, path: String): Any = {
    val sc = java.sc
    val late = ListBuffer[String]()
    sc.textFile(path).filter(_.endsWith("LATE")).foreach(line => late += line)
    late.size
  }

  def field(java: JavaSparkContext, path: String): Any = new LateFilter("LATE").late(java.sc.textFile(path)).count()

  def run(java: JavaSparkContext, dir: String): Any = {
    val path = s"$dir/sales.csv"
    List(counter(java, path), buffer(java, path), field(java, path))
  }
}
