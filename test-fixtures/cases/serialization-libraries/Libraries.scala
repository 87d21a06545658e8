package own.serialization_libraries

import com.fasterxml.jackson.databind.ObjectMapper
import org.apache.avro.Schema
import org.apache.avro.generic.GenericDatumReader
import org.apache.hadoop.conf.Configuration
import org.apache.hadoop.fs._
import org.apache.spark.rdd.RDD
import org.slf4j.LoggerFactory

object Libraries {
  def run(lines: RDD[String], root: String, definition: String): Unit = {
    val path = new Path(root)
    lines.map(_ + path).count() // clean: non-serializable-capture
    val files = path.getFileSystem(new Configuration())
    lines.filter(line => files.exists(new Path(line))).count() // expect: non-serializable-capture
    val status = files.getContentSummary(path)
    lines.map(_ + status.getLength).count() // expect: non-serializable-capture
    val schema = new Schema.Parser().parse(definition)
    lines.map(_ + schema.getName).count() // clean: non-serializable-capture
    val reader = new GenericDatumReader[AnyRef](schema)
    lines.map(_ + reader.getSchema).count() // expect: non-serializable-capture
    val mapper = new ObjectMapper()
    lines.map(line => mapper.readTree(line).size).count() // clean: non-serializable-capture
    val log = LoggerFactory.getLogger("job")
    lines.foreach(line => log.info(line)) // clean: non-serializable-capture
  }
}
