package cases.usingresource

import org.apache.spark.rdd.RDD
import scala.io.Source
import scala.util.Using

// Using came with Scala 2.13.
object Logbooks {
  def entries(names: RDD[String]): RDD[String] =
    names.flatMap(name => Using.resource(Source.fromFile(name))(_.getLines())) // expect: closed-before-read

  def entriesReadFirst(names: RDD[String]): RDD[String] =
    names.flatMap(name => Using.resource(Source.fromFile(name))(_.getLines().toList)) // clean: closed-before-read
}
