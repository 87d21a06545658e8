package cases.closedresources

import java.io.{BufferedReader, FileReader, RandomAccessFile}
import java.sql.DriverManager
import org.apache.spark.rdd.RDD
import scala.io.Source

object Atlases {
  private def closing[R <: AutoCloseable, T](resource: R)(work: R => T): T =
    try work(resource)
    finally resource.close() // expect: closed-before-read

  def faults(names: RDD[String], url: String): Unit = {
    names.mapPartitions { part =>
      if (part.isEmpty) Iterator.empty
      else {
        val db = DriverManager.getConnection(url)
        val query = db.prepareStatement("select 1")
        val found = for (name <- part) yield query.execute()
        db.close() // expect: closed-before-read
        found
      }
    }.count()
    names.flatMap { name =>
      val source = Source.fromFile(name)
      try source.getLines().filter(_.nonEmpty)
      finally source.close() // expect: closed-before-read
    }.count()
    names.flatMap { name =>
      val reader = new BufferedReader(new FileReader(name))
      try Iterator.continually(reader.readLine()).takeWhile(_ != null)
      finally reader.close() // expect: closed-before-read
    }.count()
    names.mapPartitions { part =>
      val file = new RandomAccessFile(url, "r")
      try part.map(_ => file.read()).toSeq.iterator
      finally file.close() // expect: closed-before-read
    }.count()
    names.mapPartitions(part => closing(new RandomAccessFile(url, "r"))(file => part.map(_ => file.read()))).count()
  }

  def lookAlikes(names: RDD[String], path: String): Unit = {
    names.mapPartitions { part =>
      val file = new RandomAccessFile(path, "r")
      try part.toList.map(_ => file.read()).iterator
      finally file.close() // clean: closed-before-read
    }.count()
    names.mapPartitions { part =>
      val file = new RandomAccessFile(path, "r")
      val length = file.length()
      file.close() // clean: closed-before-read
      part.map(_ + length)
    }.count()
    names.mapPartitions { part =>
      val file = new RandomAccessFile(path, "r")
      part.map(_ => file.read()) ++ { file.close(); Iterator.empty } // clean: closed-before-read
    }.count()
    names.mapPartitions { part =>
      val file = new RandomAccessFile(path, "r")
      if (!part.hasNext) file.close() // clean: closed-before-read
      part.map { _ =>
        val byte = file.read()
        if (!part.hasNext) file.close() // clean: closed-before-read
        byte
      }
    }.count()
    names.mapPartitions { part =>
      val file = new RandomAccessFile(path, "r")
      val bytes = part.map(_ => file.read()).toStream
      println(bytes.size)
      file.close() // clean: closed-before-read
      bytes.iterator
    }.count()
  }
}
