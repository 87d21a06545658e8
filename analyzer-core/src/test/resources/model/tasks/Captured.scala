import org.apache.spark._
import org.apache.spark.rdd.RDD
import org.apache.spark.sql._
import org.apache.spark.sql.functions._

class Lookup(val table: Map[String, Int]) extends Serializable

object Limits {
  val longest = 80
}

class Captured(prefix: String) extends Serializable {
  def run(lines: RDD[String], words: Set[String], others: Set[String]): Unit = {
    lines.map(_.trim) // captures: none
    lines.filter(line => words.contains(line)) // captures: words
    lines.filter(line => words(line) || others(line)) // captures: others, words
    lines.filter(line => line.length < Limits.longest) // captures: none
    lines.map(line => prefix + line) // captures: prefix, this
    val copy = prefix
    lines.map(line => copy + line) // captures: copy
    lines.map(words => words.length) // captures: none
    lines.map { line => val inner = Set(line); inner.size } // captures: none
    val lookup = new Lookup(Map("a" -> 1))
    lines.map(line => lookup.table(line)) // captures: lookup, table
    def known(line: String) = words.contains(line)
    lines.filter(line => known(line)) // captures: words
  }
}
