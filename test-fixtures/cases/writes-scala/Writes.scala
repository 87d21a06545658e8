package own.writes_scala

import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.ForeachWriter
import org.apache.spark.sql.Row
import org.apache.spark.streaming.dstream.DStream
import scala.collection.mutable

object Metrics {
  var dropped = 0L
  val reasons = mutable.ListBuffer.empty[String]
  private val patterns = mutable.Map.empty[String, scala.util.matching.Regex]

  def drop(reason: String): Unit = {
    dropped += 1 // expect: closure-mutates-driver-state
    reasons += reason // expect: closure-mutates-driver-state
  }

  def pattern(text: String) = patterns.getOrElseUpdate(text, text.r) // clean: closure-mutates-driver-state
}

class Stats extends Serializable {
  private var longest = 0
  def see(line: String): Unit = if (line.length > longest) longest = line.length
  def result: Int = longest
}

object Writes {
  def inAnObject(lines: RDD[String]): String = {
    lines.foreach(line => if (Metrics.pattern(line).findFirstIn(line).isEmpty) Metrics.drop(line))
    s"${Metrics.dropped} ${Metrics.reasons.mkString} ${Metrics.pattern("a")}"
  }

  def prepended(lines: RDD[String]): List[String] = {
    var all = List.empty[String]
    for (line <- lines) all ::= line // expect: closure-mutates-driver-state
    all.reverse
  }

  def localDef(lines: RDD[String]): Double = {
    var total = 0.0
    def add(line: String): Unit = total += line.toDouble // expect: closure-mutates-driver-state
    lines.foreach(add)
    total
  }

  def functionValue(lines: RDD[String]): Seq[String] = {
    val kept = mutable.ArrayBuffer[String]()
    val keep = (line: String) => kept.append(line) // expect: closure-mutates-driver-state
    lines.map(keep).count()
    kept.toSeq
  }

  def method(lines: RDD[String]): Int = {
    val stats = new Stats
    lines.foreach(stats.see) // expect: closure-mutates-driver-state
    stats.result
  }

  def cells(numbers: RDD[Int]): Unit = {
    val bins = Array.fill(10)(0)
    numbers.foreach(n => bins(n % 10) += 1) // expect: closure-mutates-driver-state
    println(bins(0))
  }

  def inABatch(stream: DStream[String]): Unit =
    stream.foreachRDD { rdd =>
      var rows = 0
      rdd.foreachPartition(part => rows += part.size) // expect: closure-mutates-driver-state
      println(rows)
    }

  def converges(numbers: RDD[Int]): Unit = {
    var changed = true
    while (changed) {
      changed = false
      numbers.foreach(n => if (n > 0) changed = true) // expect: closure-mutates-driver-state
    }
  }

  def writer(frame: DataFrame): Long = {
    var written = 0L
    frame.writeStream.foreach(new ForeachWriter[Row] {
      private var batch = 0
      def open(partition: Long, epoch: Long) = true
      def process(row: Row): Unit = {
        batch += 1 // clean: closure-mutates-driver-state
        written += 1 // expect: closure-mutates-driver-state
      }
      def close(failure: Throwable): Unit = println(batch)
    }).start().awaitTermination()
    written
  }

  def readOnlyBefore(lines: RDD[String]): Long = {
    var id = 0
    println(id)
    lines.map { line =>
      id += 1 // clean: closure-mutates-driver-state
      (id, line)
    }.count()
  }

  def shadowed(lines: RDD[String]): Int = {
    var n = 0
    lines.foreach { line =>
      var n = 0
      n += line.length // clean: closure-mutates-driver-state
    }
    n
  }

  def localIterator(lines: RDD[String]): Int = {
    var n = 0
    lines.toLocalIterator.foreach(line => n += line.length) // clean: closure-mutates-driver-state
    lines.take(3).foreach(line => n += line.length) // clean: closure-mutates-driver-state
    n
  }
}
