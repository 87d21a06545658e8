import org.apache.spark.SparkContext
import scala.collection.mutable

object Tallies {
  def run(sc: SparkContext): Unit = {
    val seen = sc.broadcast(mutable.Set("a") += "b") // clean: broadcast-mutation
    sc.textFile("in").foreach { line =>
      seen.value += line // expect: broadcast-mutation
      seen.value -= line.trim // clean: broadcast-mutation
    }
  }
}
