// must-fix
// must-not-hold: \+\+=|all\.union
package flat.looped

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object Looped {
  private def read(sc: SparkContext, paths: Seq[String]): RDD[String] = {
    var all: RDD[String] = sc.emptyRDD[String]
    for (path <- paths) all = all.union(sc.textFile(path))
    all
  }

  private def appended(sc: SparkContext, paths: Seq[String]): RDD[String] = {
    var all = sc.parallelize(Seq("head"), 1)
    paths.foreach { path =>
      if (path.endsWith(".csv")) all ++= sc.textFile(path).filter(_.nonEmpty)
    }
    all
  }

  def run(sc: SparkContext, dir: String): Any = {
    val paths = new java.io.File(dir).list().filter(_.endsWith(".csv")).sorted.map(name => s"$dir/$name").toSeq
    Seq(read(sc, paths), read(sc, Nil), appended(sc, paths)).map(_.take(20).mkString(";"))
  }
}
