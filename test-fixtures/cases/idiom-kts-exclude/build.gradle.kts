plugins {
    java
    id("com.github.johnrengelman.shadow") version "8.1.1"
}
val sparkVersion: String by project
dependencies {
    implementation("org.apache.spark:spark-sql_2.12:$sparkVersion") { // expect: spark-not-provided
        exclude(group = "log4j")
    }
    implementation(group = "com.google.guava", name = "guava", version = "33.0.0-jre") // expect: unshaded-dependency
}
