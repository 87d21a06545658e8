import sbt._
object Dependencies {
  val sparkVersion = "3.5.1"
  val sql = "org.apache.spark" %% "spark-sql" % sparkVersion // expect: spark-not-provided
  val ml = "org.apache.spark" %% "spark-mllib" % "3.1.2" % Provided // expect: mixed-spark-versions
  val all = Seq(sql, ml)
}
