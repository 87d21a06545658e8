package cases.closedwrappers

import java.io.FileInputStream
import java.sql.DriverManager
import java.util.zip.ZipFile
import org.apache.spark.rdd.RDD
import scala.collection.JavaConverters._
import scala.io.Source
import scala.util.Try

object Ledgers {
  def rows(files: RDD[String]) = files.flatMap { file =>
    val in = new FileInputStream(file)
    val lines = Source.fromInputStream(in).getLines().drop(1)
    in.close() // expect: closed-before-read
    lines
  }

  def rowsReadFirst(files: RDD[String]) = files.flatMap { file =>
    val in = new FileInputStream(file)
    try Source.fromInputStream(in).getLines().toList.drop(1)
    finally in.close() // clean: closed-before-read
  }

  def firstBytes(files: RDD[String]) = files.flatMap { file =>
    val zip = new ZipFile(file)
    try zip.entries().asScala.map(entry => zip.getInputStream(entry).read())
    finally zip.close() // expect: closed-before-read
  }

  def closedQuietly(queries: RDD[String], url: String) = queries.mapPartitions { part =>
    val db = DriverManager.getConnection(url)
    val found = part.map(query => db.createStatement().execute(query))
    Try(db.close()) // expect: closed-before-read
    found
  }

  def closedAtExit(queries: RDD[String], url: String) = queries.mapPartitions { part =>
    val db = DriverManager.getConnection(url)
    sys.addShutdownHook(db.close()) // clean: closed-before-read
    part.map(query => db.createStatement().execute(query))
  }
}
