package idioms.recursivelookup

import org.apache.spark.SparkContext

object Tree {
  def run(sc: SparkContext): Unit = {
    val parent = sc.textFile("/e").map(_.split(",")).map(a => a(0) -> a(1)).reduceByKey((a, b) => if (a < b) a else b).cache()
    println(parent.lookup("x")) // clean: unbounded-lookup
    @scala.annotation.tailrec
    def root(id: String): String = parent.lookup(id).headOption match { // expect: unbounded-lookup
      case Some(p) => root(p)
      case None => id
    }
    println(root("y"))
    println(parent.map(_.swap).lookup("z")) // expect: unbounded-lookup
  }
}
