import org.apache.spark.ml.linalg.Vector
import org.apache.spark.mllib.linalg.{Vectors, Vector => OldVector}
import org.apache.spark.rdd.RDD

class Scorer extends Serializable {
  def apply(lines: RDD[String]): RDD[Int] = lines.map(apply) // clean: driver-api-in-closure

  def apply(line: String): Int = line.length

  def predict(points: RDD[OldVector]): RDD[Double] = points.map(_.size.toDouble)

  def predict(point: OldVector): Double = point.size.toDouble
}

abstract class RecordStep[A] extends Serializable {
  def run(record: A): Int

  def run(records: RDD[A]): RDD[Int] = records.map(run) // clean: driver-api-in-closure
}

class Job(var state: String) extends Serializable {
  def finish(): Unit = state = "done"
}

object Stages {
  def scores(points: RDD[Vector], scorer: Scorer): RDD[Double] =
    points.map(point => scorer.predict(Vectors.fromML(point))) // clean: driver-api-in-closure

  def normalized(points: RDD[Vector]): RDD[Vector] = {
    val normalizer = new org.apache.spark.mllib.feature.Normalizer(1.0)
    points.map(point => normalizer.transform(Vectors.fromML(point)).asML) // clean: driver-api-in-closure
  }

  def sentBack(one: RDD[String], job: Job): Unit = {
    val finished = one.map { _ => job.finish(); job }.first() // clean: closure-mutates-driver-state
    println(job.state + " became " + finished.state)
  }

  def lost(one: RDD[String], job: Job): Unit = {
    one.foreach(_ => job.finish()) // expect: closure-mutates-driver-state
    println(job.state)
  }
}
