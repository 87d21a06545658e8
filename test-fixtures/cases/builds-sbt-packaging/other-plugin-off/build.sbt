assembly / assemblyJarName := "job.jar"
disablePlugins(ScalafmtPlugin)
libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1" // expect: spark-not-provided
