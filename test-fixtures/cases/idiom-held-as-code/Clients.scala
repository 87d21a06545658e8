import org.apache.spark.rdd.RDD

class Client {
  def ask(key: String): Int = key.length
}

class Clock

case class Step(factor: Int)(implicit clock: Clock)

class Probe(val client: Client, val limit: Int) extends Serializable {
  def this
  (limit: Int) = this(new Client, limit)
}

object Clients {
  def onExecutors(keys: RDD[String], client: => Client): RDD[Int] =
    keys.mapPartitions { part =>
      val own = client // clean: non-serializable-capture
      part.map(own.ask)
    }

  def onDriver(keys: RDD[String], client: Client): RDD[Int] =
    keys.map(key => client.ask(key)) // expect: non-serializable-capture

  def run(keys: RDD[String]): Long = onExecutors(keys, new Client).count() + onDriver(keys, new Client).count()

  def scaled(keys: RDD[String]): RDD[Int] = {
    implicit val clock: Clock = new Clock
    val step = Step(2)
    keys.map(key => key.length * step.factor) // clean: non-serializable-capture
  }
}
