package cases.carriedrecords

import org.apache.hadoop.io.{IntWritable, Text}
import org.apache.spark.SparkContext

case class Crossing(gate: Text, axles: Int)

class Gate(text: Text) extends Serializable {
  val name: String = text.toString
}

class Crossings(sc: SparkContext, path: String) {
  private def read = sc.sequenceFile(path, classOf[Text], classOf[IntWritable])

  def held = read.map(pair => Crossing(pair._1, pair._2.get)).cache() // expect: reused-hadoop-record
  def copied = read.map(pair => Crossing(new Text(pair._1), pair._2.get)).cache() // clean: reused-hadoop-record
  def converted = read.map(pair => new Gate(pair._1)).cache() // clean: reused-hadoop-record

  def heavy = read.flatMap { case (gate, axles) => if (axles.get > 2) Some(gate) else None }.cache() // expect: reused-hadoop-record
  def heavyNames = read.flatMap { case (gate, axles) => if (axles.get > 2) Some(gate.toString) else None }.cache() // clean: reused-hadoop-record

  def gates = read.mapPartitions(_.map(_._1)).collect() // expect: reused-hadoop-record
  def listed = read.mapPartitions(part => part.toList.iterator.map(_._1.toString)) // expect: reused-hadoop-record
  def listedNames = read.mapPartitions(part => part.map(_._1.toString).toList.iterator) // clean: reused-hadoop-record
  def counted = read.mapPartitions(part => Iterator(part.toList.size)) // clean: reused-hadoop-record
}
