package own.serialization_set_elsewhere

import java.time.format.DateTimeFormatter
import org.apache.spark.rdd.RDD
import scala.collection.mutable

class Handle(val name: String)

class Stamper(val zone: String) extends Serializable {
  lazy val format: DateTimeFormatter = DateTimeFormatter.ofPattern("yyyy")
  def describe: String = format.toString
  def banner: String = "[" + describe + "]"
}

class Opener(val root: String) extends Serializable {
  private val open = mutable.Map.empty[String, Handle]
  def handle(name: String): Handle = open.getOrElseUpdate(name, new Handle(name))
}

class Titled(val title: () => String) extends Serializable

object Stores {
  def readBefore(lines: RDD[String]): Long = {
    val stamper = new Stamper("UTC")
    println(stamper.banner)
    lines.map(_ + stamper.zone).count() // expect: non-serializable-capture
  }

  def readAfter(lines: RDD[String]): Unit = {
    val stamper = new Stamper("UTC")
    lines.map(_ + stamper.zone).count() // clean: non-serializable-capture
    println(stamper.banner)
  }

  def twice(lines: RDD[String]): Unit = {
    readAfter(lines)
    readAfter(lines)
  }

  def readOnAnother(lines: RDD[String]): Long = {
    val stamper = new Stamper("UTC")
    println(new Stamper("CET").banner)
    lines.map(_ + stamper.zone).count() // clean: non-serializable-capture
  }

  def readByTasks(lines: RDD[String]): Long = {
    val stamper = new Stamper("UTC")
    lines.map(_ + stamper.banner).count() // clean: non-serializable-capture
    lines.map(_ + stamper.zone).count() // clean: non-serializable-capture
  }

  def filledByTasks(lines: RDD[String]): Long = {
    val opener = new Opener("/")
    lines.map(line => opener.handle(line).name).count() // clean: non-serializable-capture
  }

  def filledByDriver(lines: RDD[String]): Long = {
    val opener = new Opener("/")
    opener.handle("index")
    lines.map(_ + opener.root).count() // expect: non-serializable-capture
  }

  def appended(lines: RDD[String]): Long = {
    val handles = mutable.ArrayBuffer[Handle]()
    Seq("a", "b").foreach(name => handles += new Handle(name))
    lines.map(_ + handles.size).count() // expect: non-serializable-capture
  }

  def emptied(lines: RDD[String]): Long = {
    val handles = mutable.ArrayBuffer[Handle]()
    handles += new Handle("a")
    handles.clear()
    lines.map(_ + handles.size).count() // clean: non-serializable-capture
  }

  def calledAtOnce(lines: RDD[String]): Long = {
    val handle = new Handle("a")
    def name(): String = handle.name
    val text = name()
    val titled = new Titled(() => text)
    lines.map(_ + titled.title()).count() // clean: non-serializable-capture
  }

  def keptAsFunction(lines: RDD[String]): Long = {
    val handle = new Handle("a")
    def name(): String = handle.name
    val later: () => String = name
    lines.map(_ + later()).count() // expect: non-serializable-capture
  }
}
