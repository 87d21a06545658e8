// Right outcome: no treeAggregate: the merge function cannot be serialized.
package treemerge.mergesondriver

import java.io.File
import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

class Tally {
  private def merge(a: Set[String], b: Set[String]): Set[String] = a ++ b
  def words(lines: RDD[String]): Set[String] = lines.aggregate(Set[String]())(_ + _.split(",")(1), merge)
}

object MergesOnDriver {
  def run(sc: SparkContext, dir: String): Any = new Tally().words(sc.textFile(s"$dir/sales.csv", 40))
}
