libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1" // clean: mixed-spark-versions
libraryDependencies += "org.apache.spark" %% "spark-hive" % "3.3.0" // clean: mixed-spark-versions
dependencyOverrides += "org.apache.spark" %% "spark-hive" % "3.5.1"
