scalaVersion := "2.13.16"
libraryDependencies += "org.apache.spark" %% "spark-core" % "3.5.1" % Provided
