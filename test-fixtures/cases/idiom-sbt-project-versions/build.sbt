scalaVersion := "2.12.18"
libraryDependencies ++= Dependencies.all
