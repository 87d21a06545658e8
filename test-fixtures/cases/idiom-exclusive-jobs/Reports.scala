import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

object Reports {
  def oneOrTheOther(sc: SparkContext, target: Option[String]): Unit = {
    val lines = sc.textFile("in").map(_.trim)
    target.map(path => lines.saveAsTextFile(path)).getOrElse(lines.foreach(println)) // clean: uncached-reuse
  }

  def byFlag(sc: SparkContext, stopsEarly: Boolean, isQuiet: Boolean): Unit = {
    val lines = sc.textFile("in").map(_.trim)
    if (stopsEarly && lines.count() > 10) println("enough")
    if (!stopsEarly && !isQuiet) lines.saveAsTextFile("out") // clean: uncached-reuse
  }

  def named(sc: SparkContext): Unit = {
    val lines = sc.textFile("in").map(_.trim).cache().setName("lines")
    println(lines.count())
    lines.saveAsTextFile("out") // clean: uncached-reuse
  }

  def few(sc: SparkContext): Unit = {
    val squares = sc.parallelize((1 to 10).flatMap(n => Seq(n, -n))).map(n => n * n)
    println(squares.count())
    squares.saveAsTextFile("out") // clean: uncached-reuse
  }

  def both(sc: SparkContext, stopsEarly: Boolean): Unit = {
    val lines = sc.textFile("in").map(_.trim)
    if (stopsEarly && lines.count() > 10) println("enough")
    lines.saveAsTextFile("out") // expect: uncached-reuse
  }

  def perhapsSampled(lines: RDD[String], share: Option[Double]): Long =
    share.map(part => lines.sample(false, part)).getOrElse(lines).count() // clean: unused-transformation
}
