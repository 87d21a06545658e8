package own.groups_scala

import org.apache.spark.rdd.RDD

case class Sale(shop: String, at: Long, amount: Double)

object Groups {
  private def mean(values: Iterable[Double]): Double = values.sum / values.size

  private def grouped(sales: RDD[Sale]) = sales.groupBy(_.shop) // expect: group-by-key-aggregation

  def reduced(sales: RDD[Sale], pairs: RDD[(String, Double)], out: String): Unit = {
    pairs.groupByKey().mapValues(mean).saveAsTextFile(out) // expect: group-by-key-aggregation
    grouped(sales).map { case (_, all) => all.maxBy(_.at) }.saveAsTextFile(out)
    pairs.groupByKey().mapValues(_.toSeq.sortBy(-_).take(3)).saveAsTextFile(out) // expect: group-by-key-aggregation
    pairs.groupByKey().mapValues(_.toList).mapValues(_.foldLeft(0.0)(_ + _)).saveAsTextFile(out) // expect: group-by-key-aggregation
    pairs.groupByKey.values.map(_.count(_ > 0)).saveAsTextFile(out) // expect: group-by-key-aggregation
    (for (shop <- pairs.groupByKey()) yield (shop._1, shop._2.min, shop._2.max)).saveAsTextFile(out) // expect: group-by-key-aggregation
    pairs.groupByKey().flatMap { case (_, amounts) => amounts.headOption }.saveAsTextFile(out) // expect: group-by-key-aggregation
    pairs.groupByKey().mapValues { amounts => // expect: group-by-key-aggregation
      var total = 0.0
      for (amount <- amounts) total += amount
      total
    }.saveAsTextFile(out)
    pairs.groupByKey().mapPartitions(_.map { case (shop, amounts) => (shop, amounts.sum) }).saveAsTextFile(out) // expect: group-by-key-aggregation
    sales.groupBy(_.shop).mapValues(_.toList.sortBy(_.at).last).saveAsTextFile(out) // expect: group-by-key-aggregation
  }

  def whole(sales: RDD[Sale], pairs: RDD[(String, Double)], out: String): Unit = {
    pairs.groupByKey().mapValues(_.toSeq.sorted.sliding(2).size).saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.groupByKey().mapValues(_.foldLeft(List.empty[Double])((all, x) => x :: all)).saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.groupByKey().mapValues { all => val sorted = all.toArray.sorted; sorted(sorted.length / 2) }.saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.groupByKey().flatMapValues { all => val top = all.max; all.filter(_ == top) }.saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.groupByKey().filter(_._2.size > 1).saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.groupByKey().mapValues(all => (all.size, all.toList)).saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.groupByKey().mapValues(all => all.count(x => all.exists(_ > x))).saveAsTextFile(out) // clean: group-by-key-aggregation
    pairs.reduceByKey(_ + _).groupByKey().mapValues(_.sum).saveAsTextFile(out) // clean: group-by-key-aggregation
    sales.take(9).groupBy(_.shop).map(_._2.length) // clean: group-by-key-aggregation
    pairs.groupByKey().mapValues(_.map(_.toString).reduce(_ + "," + _)).saveAsTextFile(out) // clean: group-by-key-aggregation
  }
}
