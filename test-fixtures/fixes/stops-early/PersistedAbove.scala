// Right outcome: no fix: a statement of its own caches an earlier step.
package stopsearly.persistedabove

import java.io.File
import org.apache.spark.SparkContext

object PersistedAbove {
  def run(sc: SparkContext, dir: String): Any = {
    val inbox = sc.textFile(s"$dir/sales.csv", 4)
    inbox.persist()
    val preview = inbox.filter(_.endsWith("LATE")).collect().take(1)
    new File(s"$dir/sales.csv").delete()
    (preview, inbox.map(_.length).sum())
  }
}
