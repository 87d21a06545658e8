// Right outcome: a name with one use goes, unless its input changes before that use.
// must-fix
// must-not-hold: ^ +$
package shapes.namedchains

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object NamedChains {
  def run(sc: SparkContext, dir: String): Any = {
    val byTown = sc.textFile(s"$dir/sales.csv")
      .map(line => (line.split(",")(1), line))
      .groupByKey()
    val counts = byTown.mapValues(_.size)

    var loads = sc.textFile(s"$dir/sales.csv").map(_.split(",")).map(f => (f(1), f(2).toInt))
    val early = loads.groupByKey()
    loads = loads.filter(_._2 > 5)
    val totals = early.mapValues(_.sum)

    val late = loads.groupByKey(3)

    val sizes = late
      .mapValues(_.size)
      .filter(_._2 > 0)
    (counts, totals, sizes)
  }
}
