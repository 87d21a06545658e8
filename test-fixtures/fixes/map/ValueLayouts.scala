// Right outcome: mapValues, with every part of a value still in its expression.
// must-fix
package shapes.valuelayouts

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object ValueLayouts {
  def run(sc: SparkContext, dir: String): Any = {
    val totals = sc.textFile(s"$dir/sales.csv").map(_.split(",")).map(f => (f(1), f(2).toLong)).reduceByKey(_ + _)
    val named = totals.map { case (k, v) =>
      (k, v
        max 9000L)
    }
    val stepped = totals.map { case (k, v) =>
      val half = v / 2
      (k, {
        val rest = v - half
        rest * 3
      })
    }
    val chained = totals.map { case (k, v) =>
      (k, v.toString
        .reverse)
    }
    val looped = for (pair <- totals) yield (pair._1, pair._2 + 1)
    val typed = totals.map { case (k, v) => Tuple2[String, Double](k, v) }
    val infix = totals map { case (k, v) => k -> (v + 1) }
    val guarded = totals.map { case (k, v) if v > 0 => (k, v) }
    val anyKey: RDD[(Any, Long)] = totals.map(t => (t._1, t._2 + 1))
    (named.join(totals), stepped.join(totals), chained.join(totals), looped.join(totals), typed.join(totals),
      infix.join(totals), guarded.join(totals), anyKey.reduceByKey(_ + _))
  }
}
