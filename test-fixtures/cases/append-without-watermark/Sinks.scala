package cases.appendwithoutwatermark

import org.apache.spark.sql.DataFrame

object Sinks {
  def append(rows: DataFrame): Unit = rows.writeStream.outputMode("Append").format("console").start()
}
