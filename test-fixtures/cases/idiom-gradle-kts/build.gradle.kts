plugins { java; id("com.gradleup.shadow") version "8.3.0" }
val sparkVersion = "3.5.1"
dependencies {
    compileOnly("org.apache.spark:spark-sql_2.12:$sparkVersion") // clean: spark-not-provided
    implementation("org.apache.spark:spark-streaming_2.12:$sparkVersion") { // expect: spark-not-provided
        exclude(group = "log4j")
    }
    implementation("com.google.guava:guava:33.0.0-jre") // clean: unshaded-dependency
}
tasks.shadowJar { relocate("com.google.common", "acme.guava") }
