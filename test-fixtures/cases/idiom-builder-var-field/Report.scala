package idioms.buildervarfield

import org.apache.spark.sql.DataFrame

case class Totals(var rows: Long = 0)
object Report {
  def run(df: DataFrame): String = {
    val t = Totals()
    val sb = new StringBuilder
    df.rdd.foreach(_ => t.rows += 1) // expect: closure-mutates-driver-state
    df.rdd.foreach(r => sb ++= r.mkString(",")) // expect: closure-mutates-driver-state
    df.columns.foreach(c => sb ++= c) // clean: closure-mutates-driver-state
    df.rdd.aggregate(Totals())((a, _) => { a.rows += 1; a }, (a, b) => { a.rows += b.rows; a }) // clean: closure-mutates-driver-state
    s"$t $sb"
  }
}
