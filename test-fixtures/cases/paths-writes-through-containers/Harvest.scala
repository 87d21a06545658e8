package paths.containersscala

import org.apache.spark.rdd.RDD
import org.apache.spark.util.LongAccumulator
import scala.collection.mutable

class Yield extends Serializable {
  var crates = 0L
  def note(n: Int): Unit = crates += n
}

object Harvest {
  def optional(rows: RDD[Int], wanted: Boolean): Unit = {
    val total = if (wanted) Some(new Yield) else None
    rows.foreach(n => total.foreach(_.note(n))) // expect: closure-mutates-driver-state
    total.foreach(t => println(t.crates))
  }

  def handed(rows: RDD[String], rejects: Option[mutable.ArrayBuffer[String]]): Unit = {
    rows.foreach(row => rejects.foreach(kept => kept += row)) // expect: closure-mutates-driver-state
    rejects.foreach(kept => println(kept.size))
  }

  def matched(rows: RDD[Int], total: Option[Yield]): Long = {
    rows.foreach { n =>
      total match {
        case Some(sum) => sum.crates += n // expect: closure-mutates-driver-state
        case None =>
      }
    }
    total.map(_.crates).getOrElse(0L)
  }

  private def reject(row: String, sink: Option[mutable.Set[String]]): Unit =
    for (seen <- sink) seen.add(row) // expect: closure-mutates-driver-state

  def wrappedInTask(rows: RDD[String]): Int = {
    val seen = mutable.Set.empty[String]
    rows.foreach(row => reject(row, Some(seen)))
    seen.size
  }

  def byField(rows: RDD[(String, Int)]): Unit = {
    val fields = Map("north" -> new Yield, "south" -> new Yield)
    rows.foreach { case (field, n) => fields.get(field).foreach(_.crates += n) } // expect: closure-mutates-driver-state
    fields.values.foreach(total => println(total.crates))
  }

  def unwrapped(rows: RDD[String], rejects: Option[mutable.ListBuffer[String]]): List[String] = {
    rows.foreach(row => rejects.get += row) // expect: closure-mutates-driver-state
    rejects.get.toList
  }

  def accumulated(rows: RDD[Int], total: Option[LongAccumulator]): Unit = {
    rows.foreach(n => total.foreach(_.add(n))) // clean: closure-mutates-driver-state
    total.foreach(t => println(t.value))
  }

  def onlyAskedFor(rows: RDD[String], rejects: Option[mutable.ArrayBuffer[String]]): Boolean = {
    rows.foreach(row => rejects.foreach(kept => kept += row)) // clean: closure-mutates-driver-state
    rejects.isDefined
  }

  def madeInTask(rows: RDD[Int], names: Seq[String]): Unit = {
    rows.foreach(n => names.map(_ => new Yield).foreach(_.crates += n)) // clean: closure-mutates-driver-state
    rows.foreach(n => names.toBuffer += n.toString) // clean: closure-mutates-driver-state
    println(names)
  }
}
