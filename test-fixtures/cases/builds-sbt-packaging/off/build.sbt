assembly / assemblyJarName := "job.jar"
disablePlugins(AssemblyPlugin)
libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1" // clean: spark-not-provided
