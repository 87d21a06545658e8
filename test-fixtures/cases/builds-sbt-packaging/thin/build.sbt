assembly / assemblyJarName := "job.jar"
assemblyPackageDependency / assembleArtifact := false
libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1" // clean: spark-not-provided
