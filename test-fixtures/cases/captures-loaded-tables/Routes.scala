package captures.loadedscala

import java.io.FileReader
import java.util.Properties
import org.apache.spark.SerializableWritable
import org.apache.spark.rdd.RDD
import scala.collection.JavaConverters._
import scala.io.Source

case class Timetable(stops: Map[String, String])

object Routes {
  private def read(file: String): Properties = {
    val table = new Properties
    table.load(new FileReader(file))
    table
  }

  def loaded(codes: RDD[String], file: String): RDD[String] = {
    val names = read(file)
    codes.map(code => names.getProperty(code, code)) // expect: large-closure-capture
  }

  def converted(codes: RDD[String], file: String): RDD[String] = {
    val names = read(file).asScala.toMap
    codes.map(code => names.getOrElse(code, code)) // expect: large-closure-capture
  }

  def wrapped(codes: RDD[String], file: String): RDD[String] = {
    val timetable = Timetable(Source.fromFile(file).getLines().map(line => line.take(3) -> line).toMap)
    codes.map(code => timetable.stops(code)) // expect: large-closure-capture
  }

  def packed(codes: RDD[String]): RDD[String] = {
    val closed = Source.fromResource("closed.txt").getLines().toSet
    codes.filter(code => closed(code)) // note: large-closure-capture
  }

  def sideTable(codes: RDD[String]): RDD[String] = {
    val settings = codes.sparkContext.textFile("conf/settings.txt").collect()
    codes.filter(code => settings.contains(code)) // note: large-closure-capture
  }

  def mainInput(codes: RDD[String], trips: String): RDD[String] = {
    val seen = codes.sparkContext.textFile(trips).collect().toSet
    codes.filter(code => seen(code)) // expect: large-closure-capture
  }

  def hadoop(codes: RDD[String]): RDD[String] = {
    val settings = new SerializableWritable(codes.sparkContext.hadoopConfiguration)
    codes.map(code => settings.value.get(code)) // note: large-closure-capture
  }
}
