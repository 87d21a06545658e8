package cases.unsafeholders

import java.text.SimpleDateFormat
import org.apache.spark.rdd.RDD

trait Stamping {
  val stamp = new SimpleDateFormat("yyyy-MM-dd")
}

class OwnStamp extends Serializable {
  private val format = new SimpleDateFormat("yyyy-MM-dd")
  def read(text: String): Long = format.parse(text).getTime // clean: shared-unsafe-object
}

object Stamps extends Stamping {
  val Day = new SimpleDateFormat("yyyy-MM-dd")
  val Known = Seq(new SimpleDateFormat("yyyy"), new SimpleDateFormat("yy"))
  val Own = new OwnStamp

  def inherited(lines: RDD[String]) = lines.map(line => stamp.parse(line)) // expect: shared-unsafe-object
  def asMethodValue(lines: RDD[String]) = lines.map(Day.parse) // expect: shared-unsafe-object
  def inTurn(lines: RDD[String]) = lines.flatMap(line => Known.map(format => format.parse(line))) // expect: shared-unsafe-object

  def sent(lines: RDD[String]) = {
    val format = lines.sparkContext.broadcast(new SimpleDateFormat("yyyy"))
    lines.map(line => format.value.parse(line)) // expect: shared-unsafe-object
  }

  def unwrappedOnDriver(lines: RDD[String]) = {
    val format = lines.sparkContext.broadcast(new SimpleDateFormat("yyyy")).value
    lines.map(line => format.parse(line)) // clean: shared-unsafe-object
  }

  def copiedMethodValue(lines: RDD[String]) = {
    val day = Day
    lines.map(day.parse) // clean: shared-unsafe-object
  }

  def copiedHolder(lines: RDD[String]) = {
    val own = Own
    lines.map(line => own.read(line))
  }

  def lockedHolder(lines: RDD[String]) = lines.map(line => Own.synchronized(Own.read(line)))
}
