package cases.randomudfs

import java.time.Instant
import java.util.UUID.randomUUID
import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions.udf
import scala.util.Random

object Raffles {
  private val shared = new Random(7)
  private def stamp(name: String): String = s"$name-${Instant.now()}"

  val ticket = udf(() => randomUUID().toString) // expect: unmarked-random-udf
  val side = udf((name: String) => if (Random.nextBoolean()) name else "") // expect: unmarked-random-udf
  val seat = udf((rows: Int) => shared.nextInt(rows)) // expect: unmarked-random-udf
  val stamped = udf(stamp _) // note: unmarked-random-udf
  val byClock = udf((rows: Int) => new Random(System.nanoTime()).nextInt(rows)) // expect: unmarked-random-udf

  val named = udf(() => math.random).withName("draw").asNondeterministic() // clean: unmarked-random-udf
  val seeded = udf((id: Long) => new Random(id).nextInt(9)) // clean: unmarked-random-udf
  val reseeded = udf { (id: Long) => val own = new Random(); own.setSeed(id); own.nextInt(9) } // clean: unmarked-random-udf
  val timed = udf { (name: String) => // clean: unmarked-random-udf
    val start = System.nanoTime()
    val upper = name.toUpperCase
    println(System.nanoTime() - start)
    upper
  }

  def register(spark: SparkSession): Unit = {
    val run = randomUUID().toString
    spark.udf.register("run", () => run) // clean: unmarked-random-udf
    spark.udf.register("draw", () => Random.nextInt(9)) // expect: unmarked-random-udf
    val draw = udf(() => Random.nextInt(9)) // clean: unmarked-random-udf
    spark.udf.register("marked", draw.asNondeterministic()) // clean: unmarked-random-udf
  }

  val today = udf(() => java.util.Calendar.getInstance().getTimeInMillis) // expect: unmarked-random-udf
  val ticks = udf(() => java.time.Clock.systemUTC().millis()) // expect: unmarked-random-udf
  val year = udf(() => java.time.Year.now.getValue) // expect: unmarked-random-udf
  val salt = udf { () => val bytes = new Array[Byte](8); new java.security.SecureRandom().nextBytes(bytes); bytes } // expect: unmarked-random-udf
  val yearOf = udf { (time: Long) => // clean: unmarked-random-udf
    val calendar = java.util.Calendar.getInstance()
    calendar.setTimeInMillis(time)
    calendar.get(java.util.Calendar.YEAR)
  }
}
