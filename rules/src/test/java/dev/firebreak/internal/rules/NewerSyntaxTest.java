package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java 21 and Scala 3, which the fixtures' compilers do not take. */
class NewerSyntaxTest {
    @TempDir
    Path root;

    @Test
    void java21() throws IOException {
        Checks.write(root, "Job.java", """
                import org.apache.spark.sql.*;
                class Job {
                  sealed interface Scope permits All, Some {}
                  record All() implements Scope {}
                  record Some(int rows) implements Scope {}
                  Object run(SparkSession spark, Scope scope) {
                    var orders = spark.sql(\"""
                        SELECT * FROM orders\""");
                    return switch (scope) {
                      case Some(int rows) when rows > 0 -> orders.limit(rows).collectAsList();
                      default -> orders.collectAsList();
                    };
                  }
                }
                """);
        assertThat(Checks.findings(root))
                .contains("Job.java:11:25 unbounded-collect warning")
                .hasSize(1);
    }

    @Test
    void scala3() throws IOException {
        Checks.write(root, "job.scala", """
                import org.apache.spark.SparkContext
                import org.apache.spark.rdd.RDD
                enum Side:
                  case Buy, Sell
                extension (lines: RDD[String])
                  def fetch = lines.collect()
                @main def job(path: String): Unit =
                  val lines = SparkContext.getOrCreate().textFile(path).cache()
                  var seen = 0
                  lines.foreach: line =>
                    if line.nonEmpty then seen += 1
                  println(seen)
                  lines.map(line => (line, 1)).groupByKey().map((key, ones) => (key, ones.sum)).saveAsTextFile(path)
                  println(lines.fetch)
                """);
        assertThat(Checks.findings(root))
                .containsExactly(
                        "job.scala:6:21 unbounded-collect warning",
                        "job.scala:11:27 closure-mutates-driver-state error",
                        "job.scala:13:32 group-by-key-aggregation warning");
    }
}
