import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

case class Inputs(left: RDD[String], right: RDD[String])

trait Source {
  def path: String
}

class Daily extends Source {
  val path = "daily"
}

object Origins {
  def pass(data: RDD[String]): RDD[String] = data

  def run(sc: SparkContext, outside: RDD[String], flag: Boolean): Unit = {
    val read = sc.textFile("in")
    val made = sc.parallelize(Seq("a"))
    val alias = read // origin: textFile
    val either = if (flag) read else made // origin: parallelize, textFile
    val matched = flag match { case true => read; case _ => outside } // origin: outside, textFile
    val first = pass(read) // origin: textFile
    val second = pass(made) // origin: parallelize
    val inputs = Inputs(read, made)
    val field = inputs.right // origin: parallelize
    val (left, right) = (read, made)
    val taken = left // origin: textFile
    val source: Source = new Daily
    val implemented = source.path // origin: "daily"
    var current = read
    current = made
    val replaced = current // origin: parallelize
    while (flag) current = current.distinct()
    val looped = current // origin: distinct, parallelize
  }
}
