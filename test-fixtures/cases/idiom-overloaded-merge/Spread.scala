import org.apache.spark.rdd.RDD

case class Spread(count: Double, total: Double) {
  def add(value: Double): Spread = Spread(count + 1, total + value)
  def add(other: Spread): Spread = Spread(count + other.count, total + other.total)
}

object Spread {
  def of(values: RDD[Double]): Spread =
    values.aggregate(Spread(0, 0))(_ add _, _ add _) // clean: non-neutral-zero
}
