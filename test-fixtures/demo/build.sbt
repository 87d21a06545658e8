name := "parcels"
version := "1.0"
scalaVersion := "2.12.18"

libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.5"

assembly / assemblyOutputPath := file("target/parcels-1.0.jar")
