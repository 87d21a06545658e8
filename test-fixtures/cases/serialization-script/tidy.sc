import org.apache.spark.rdd.RDD

object Tidy {
  def trimmed(line: String): String = line.trim
  def run(lines: RDD[String]): Long = lines.map(line => trimmed(line)).count() // clean: non-serializable-capture
}

class Suffixer(suffix: String) {
  def run(lines: RDD[String]): Long = lines.map(_ + suffix).count() // expect: non-serializable-capture
}
