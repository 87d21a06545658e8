val sparkVersion = "3.3.2"
val sparkModules = Seq("org.apache.spark" %% "spark-core" % sparkVersion) // clean: spark-not-provided

lazy val root = (project in file(".")).settings(
  scalaVersion := "2.12.18",
  libraryDependencies ++= sparkModules.map(_ % Provided),
  libraryDependencies ++= Seq(
    "org.apache.spark" %% "spark-sql" % sparkVersion % "provided", // clean: spark-not-provided
    "org.apache.spark" %% "spark-hive" % sparkVersion exclude("a", "b"), // expect: spark-not-provided
    "org.apache.spark" % "spark-avro_2.13" % sparkVersion, // expect: mixed-spark-versions
    "com.google.protobuf" % "protobuf-java" % "3.25.5", // expect: unshaded-dependency
    "com.google.guava" % "guava" % "33.0.0-jre"), // clean: unshaded-dependency
  assembly / assemblyShadeRules := Seq(ShadeRule.rename("com.google.common.**" -> "shaded.@1").inAll))
