import Dependencies._
scalaVersion := "2.12.18"
libraryDependencies ++= Seq(
  "org.apache.spark" %% "spark-sql" % Versions.spark, // expect: spark-not-provided
  "org.apache.spark" %% "spark-avro" % Versions.spark, // clean: spark-not-provided
  "org.apache.spark" %% "spark-core" % Versions.spark % Test classifier "tests", // clean: spark-not-provided
  "com.google.guava" % "guava" % Versions.guava // expect: unshaded-dependency
)
