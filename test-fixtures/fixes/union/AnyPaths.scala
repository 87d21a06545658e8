// must-fix-unsafe
// must-not-hold: \.reduce(Left)?\b
package flat.anypaths

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.SparkSession

object AnyPaths {
  private def fromSet(sc: SparkContext, paths: Set[String]): RDD[String] =
    paths.map(path => sc.textFile(path)).reduce(_ ++ _).map(_.trim)

  private def fromArray(spark: SparkSession, paths: Array[String]): RDD[(String, Int)] =
    paths
      .map { path =>
        spark.sparkContext.textFile(path).map(line => (line, line.length))
      }
      .reduceLeft { (all, part) => all.union(part) }

  private def fromSeq(sc: SparkContext, paths: Seq[String]): RDD[String] =
    paths.map(path => sc.textFile(path)).reduce(_.union(_))

  def run(spark: SparkSession, dir: String): Any = {
    val paths = new java.io.File(dir).list().filter(_.endsWith(".csv")).sorted.map(name => s"$dir/$name")
    val sc = spark.sparkContext
    (fromSet(sc, paths.toSet).count(), fromArray(spark, paths).first(), fromSeq(sc, paths.toSeq).count())
  }
}
