package cases.reusedrecordsscala

import org.apache.hadoop.io.{BytesWritable, LongWritable, Text}
import org.apache.hadoop.mapreduce.InputFormat
import org.apache.hadoop.mapreduce.lib.input.TextInputFormat
import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

abstract class ManifestFormat extends InputFormat[Text, Text]

object Ferries {
  def faults(sc: SparkContext, path: String): Unit = {
    val lines = sc.newAPIHadoopFile(path, classOf[TextInputFormat], classOf[LongWritable], classOf[Text])
    lines.map { case (_, line) => line }.distinct() // expect: reused-hadoop-record
    lines.filter(_._2.getLength > 0).map(_.swap).countByKey() // expect: reused-hadoop-record
    sc.newAPIHadoopFile[LongWritable, Text, TextInputFormat](path).map(_._2).take(5) // expect: reused-hadoop-record
    sc.sequenceFile[Text, BytesWritable](path).map { case (name, scan) => name.toString -> scan.getBytes }.cache() // expect: reused-hadoop-record
  }

  def sound(sc: SparkContext, path: String, copies: Boolean): Unit = {
    val scans = sc.sequenceFile(path, classOf[Text], classOf[BytesWritable])
    scans.map { case (name, scan) => (name.toString, scan.copyBytes) }.cache() // clean: reused-hadoop-record
    scans.map(_._1.toString.getBytes).collect() // clean: reused-hadoop-record
    scans.map(pair => if (copies) new Text(pair._1) else pair._1).cache() // clean: reused-hadoop-record
    scans.map(pair => (pair._1.toString, pair._2)).aggregateByKey(0)(_ + _.getLength, _ + _) // clean: reused-hadoop-record
    sc.sequenceFile[String, Int](path).cache() // clean: reused-hadoop-record
    sc.newAPIHadoopFile[Text, Text, ManifestFormat](path).cache() // clean: reused-hadoop-record
  }

  def serializedFirst(sc: SparkContext, path: String): Unit = {
    val names = sc.sequenceFile[Text, Text](path).keys
    names.persist(StorageLevel.DISK_ONLY)
    names.collect() // clean: reused-hadoop-record
  }
}
