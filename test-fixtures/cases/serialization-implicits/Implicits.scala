package own.serialization_implicits

import org.apache.spark.rdd.RDD
import org.json4s._
import org.json4s.jackson.JsonMethods.parse
import scala.concurrent.{ExecutionContext, Future}
import scala.reflect.ClassTag

trait Printer[A] extends Serializable { def print(item: A): String }

object Printer {
  implicit val text: Printer[String] = new Printer[String] { def print(item: String): String = item }
  def bounded[A: Printer](item: A): String = implicitly[Printer[A]].print(item)
}

class Report[A: Printer: Ordering: ClassTag](rows: RDD[A]) {
  def byBound: RDD[String] = rows.map(row => Printer.bounded(row)) // expect: non-serializable-capture
  def summoned: RDD[String] = rows.map(row => implicitly[Printer[A]].print(row)) // expect: non-serializable-capture
  def packed: RDD[Int] = rows.mapPartitions(part => Iterator(part.toArray.length)) // expect: non-serializable-capture
  def ranked: RDD[Int] = rows.mapPartitions(part => Iterator(part.toList.sorted.size)) // expect: non-serializable-capture
  def otherType(names: RDD[String]): RDD[String] = names.map(name => Printer.bounded(name)) // clean: non-serializable-capture

  def copied: RDD[String] = {
    val printer = implicitly[Printer[A]]
    rows.map(row => Printer.bounded(row)(printer)) // clean: non-serializable-capture
  }

  def ownBound[B: Printer](others: RDD[B]): RDD[String] = others.map(row => Printer.bounded(row)) // clean: non-serializable-capture
}

class Events {
  implicit val formats: Formats = DefaultFormats

  implicit class Shouted(text: String) { def shouted: String = text.toUpperCase }

  def ids(lines: RDD[String]): RDD[Int] = lines.map(line => parse(line).extract[Int]) // expect: non-serializable-capture
  def loud(lines: RDD[String]): RDD[String] = lines.map(line => line.shouted) // expect: non-serializable-capture

  def idsWithOwnFormats(lines: RDD[String]): RDD[Int] = lines.map { line =>
    implicit val formats: Formats = DefaultFormats
    parse(line).extract[Int] // clean: non-serializable-capture
  }
}

object Lookups {
  def pooled(ids: RDD[String]): Unit = {
    implicit val pool: ExecutionContext = ExecutionContext.fromExecutor(java.util.concurrent.Executors.newCachedThreadPool())
    ids.foreach(id => Future(id.length)) // expect: non-serializable-capture
    ids.foreach(id => Future(id.length)(ExecutionContext.global)) // clean: non-serializable-capture
  }
}
