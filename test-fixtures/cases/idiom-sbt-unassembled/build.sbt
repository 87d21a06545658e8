ThisBuild / scalaVersion := "2.12.18"

lazy val model = project.settings(
  libraryDependencies += "org.apache.spark" %% "spark-core" % "3.5.1") // expect: spark-not-provided

lazy val job = project.dependsOn(model).settings(
  assembly / assemblyJarName := "job.jar",
  libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1" % Provided)

lazy val benchmarks = project.dependsOn(job).settings(
  libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1") // clean: spark-not-provided
