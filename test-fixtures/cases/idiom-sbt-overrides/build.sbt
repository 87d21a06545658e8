scalaVersion := "2.12.18"
libraryDependencies += "org.apache.spark" %% "spark-core" % "3.5.1" % Provided
dependencyOverrides += "com.google.guava" % "guava" % "32.1.2-jre" // clean: unshaded-dependency
assembly / assemblyJarName := "job.jar"
