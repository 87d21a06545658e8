package cases.sharedunsafescala

import java.security.MessageDigest
import java.text._
import java.util.Date
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.DataFrame
import org.apache.spark.sql.functions.{col, udf}

object Formats {
  val day = new SimpleDateFormat("yyyy-MM-dd")
  val hour = new SimpleDateFormat("HH")
  lazy val digest = MessageDigest.getInstance("SHA-256")
  val amount = new DecimalFormat("#,##0.00")
  def fresh = new SimpleDateFormat("HH")
  def inTurn[A](work: => A): A = synchronized(work)
}

class Permits extends Serializable {
  private val own = new SimpleDateFormat("HH")
  object Inner extends Serializable { val hour = new SimpleDateFormat("HH") }

  def faults(lines: RDD[String], permits: DataFrame): Unit = {
    lines.map(Formats.day.parse(_)).count() // expect: shared-unsafe-object
    lines.mapPartitions { part =>
      val digest = Formats.digest
      part.map(line => digest.digest(line.getBytes)) // expect: shared-unsafe-object
    }.count()
    val fee = udf((text: String) => Formats.amount.parse(text).doubleValue) // expect: shared-unsafe-object
    permits.select(fee(col("fee"))).show()
  }

  def sound(dates: RDD[Date]): Unit = {
    val copied = Formats.hour
    dates.map(date => copied.format(date)).count() // clean: shared-unsafe-object
    dates.map(date => own.format(date)).count() // clean: shared-unsafe-object
    dates.map(date => Inner.hour.format(date)).count() // clean: shared-unsafe-object
    dates.map(date => Formats.fresh.format(date)).count() // clean: shared-unsafe-object
    dates.map(date => Formats.hour.synchronized { Formats.hour.format(date) }).count() // clean: shared-unsafe-object
    dates.map(date => Formats synchronized { Formats.hour.format(date) }).count() // clean: shared-unsafe-object
    dates.map(date => Formats.inTurn(Formats.hour.format(date))).count() // clean: shared-unsafe-object
  }
}
