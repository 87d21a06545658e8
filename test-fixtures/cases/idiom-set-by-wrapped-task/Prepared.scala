import org.apache.spark.rdd.RDD

object Prepared {
  private var label = ""
  private var owner = ""

  def beforeEachPartition(lines: RDD[String])(prepare: Int => Unit): RDD[String] =
    lines.mapPartitionsWithIndex { (index, part) => prepare(index); part }

  def run(lines: RDD[String]): Long = {
    owner = lines.sparkContext.sparkUser
    val prepared = beforeEachPartition(lines)(index => label = "part " + index)
    prepared
      .map(line => label + line) // clean: driver-only-initialization
      .map(line => owner + line) // expect: driver-only-initialization
      .count()
  }
}
