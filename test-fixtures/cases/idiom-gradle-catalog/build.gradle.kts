plugins { java; alias(libs.plugins.shadow) }
dependencies {
    implementation(libs.spark.sql) // expect: spark-not-provided
    compileOnly(libs.spark.core) // clean: spark-not-provided
    implementation(libs.guava) // expect: unshaded-dependency
}
