package cases.shares

import org.apache.spark.rdd.RDD

object Shares {
  def byStatus(scans: RDD[(String, String)]): Unit =
    scans.groupByKey().mapValues(_.groupBy(identity).values.map(_.size).max).saveAsTextFile("out") // expect: group-by-key-aggregation

  def weights(scans: RDD[(String, (String, Int))]): Unit =
    scans.groupByKey().mapValues(_.unzip._2.sum).saveAsTextFile("out") // expect: group-by-key-aggregation

  def sortedByStatus(scans: RDD[(String, String)]): Unit =
    scans.groupByKey().mapValues(_.groupBy(_.head).values.map(_.toList.sorted)).saveAsTextFile("out") // clean: group-by-key-aggregation
}
