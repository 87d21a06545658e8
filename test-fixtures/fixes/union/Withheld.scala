// must-not-hold: sc\.union
package flat.withheld

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object Withheld {
  private def noClassTag[T](sc: SparkContext, parse: RDD[String] => RDD[T]): RDD[T] =
    (1 to 100).map(day => parse(sc.textFile(s"day/$day"))).reduce((all: RDD[T], part: RDD[T]) => all.union(part))

  private def readMeanwhile(sc: SparkContext, paths: Seq[String]): Long = {
    var all: RDD[String] = sc.emptyRDD[String]
    var seen = 0L
    for (path <- paths) {
      all = all.union(sc.textFile(path))
      seen += all.getNumPartitions
    }
    seen
  }

  private def reversed(sc: SparkContext, paths: Seq[String]): RDD[String] =
    paths.map(path => sc.textFile(path)).reduce((all, part) => part.union(all))

  def run(sc: SparkContext, dir: String): Any = {
    val paths = new java.io.File(dir).list().filter(_.endsWith(".csv")).sorted.map(name => s"$dir/$name").toSeq
    (readMeanwhile(sc, paths), reversed(sc, paths).first())
  }
}
