import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

object Values {
  final val Width = 8
  val Root = "/data"

  def twice(n: Int): Int = n * 2

  def constants(day: String, flag: Boolean): Unit = {
    val product = Width * 4 + 1 // value: 33
    val quotient = 7 / 2 // value: 3
    val fraction = 7.0 / 2 // value: 3.5
    val shifted = 1 << 10 // value: 1024
    val negative = -Width // value: -8
    val helped = twice(Width) // value: 16
    val path = Root + "/in" // value: "/data/in"
    val spliced = s"$Root/out" // value: "/data/out"
    val open = s"$Root/$day" // value: "/data/?"
    val agreed = if (flag) 5 else 5 // value: 5
    val differing = if (flag) 5 else 6 // value: unknown
    var changed = 1
    changed = 2
    val latest = changed // value: 2
    if (flag) changed = 3
    val either = changed // value: unknown
  }
}
