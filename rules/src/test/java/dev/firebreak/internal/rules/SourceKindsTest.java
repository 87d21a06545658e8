package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sources that a plain compiler does not take, and so cannot be among the marked cases. */
class SourceKindsTest {
    @TempDir
    Path root;

    @Test
    void lombokAccessorsAndConstructorsAreFollowed() throws IOException {
        Checks.write(root, "Tally.java", """
        import lombok.*;
        @Data @AllArgsConstructor class Tally implements java.io.Serializable { private long rows; }
        """);
        Checks.write(root, "Tables.java", """
        import org.apache.spark.api.java.*;
        @lombok.Value class Tables { JavaRDD<String> orders; }
        """);
        Checks.write(root, "Job.java", """
        import org.apache.spark.api.java.*;
        import lombok.val;
        @lombok.extern.slf4j.Slf4j class Job {
          static long count(JavaRDD<String> lines) {
            val tally = new Tally(0);
            lines.foreach(line -> { log.info(line); tally.setRows(tally.getRows() + 1); });
            return tally.getRows();
          }
          static Object all(JavaSparkContext sc) { return new Tables(sc.textFile("in")).getOrders().collect(); }
        }
        """);
        assertThat(Checks.findings(root))
                .containsExactly(
                        "Job.java:6:51 closure-mutates-driver-state error", "Job.java:9:93 unbounded-collect warning");
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 1"})
    void lazyLombokFieldIsFilledOnTheExecutor(boolean isLazy, int findings) throws IOException {
        Checks.write(root, "Job.java", """
        import java.util.Set;
        import lombok.Getter;
        import org.apache.spark.api.java.*;
        import org.apache.spark.broadcast.Broadcast;
        class Job {
          static Broadcast<Set<String>> shared;
          static class Names implements java.io.Serializable {
            @Getter(lazy = %s) private final Set<String> known = shared.value();
          }
          static Object keep(JavaRDD<String> lines) {
            Names names = new Names();
            return lines.filter(line -> names.getKnown().contains(line));
          }
        }
        """.formatted(isLazy));
        assertThat(Checks.findings(root))
                .filteredOn(finding -> finding.contains("large-closure-capture"))
                .hasSize(findings);
    }

    @ParameterizedTest
    @CsvSource({
        "job.sc, //> using scala 2.13",
        "job.sc, import $ivy.`org.apache.spark::spark-sql:3.5.0`",
        "job.sc, #!/usr/bin/env scala-cli",
        "job.scala, :paste",
        "job.scala, // Databricks notebook source"
    })
    void scriptsAndNotebooksHaveSparkInScope(String name, String firstLine) throws IOException {
        Checks.write(root, name, firstLine + """

        // MAGIC %sql SELECT * FROM orders
        val lines = sc.textFile("in")
        // COMMAND ----------
        var rows = 0
        lines.foreach(_ => rows += 1)
        println(rows)
        val orders = spark.table("orders")
          .collect()
        """);
        assertThat(Checks.findings(root))
                .containsExactly(
                        name + ":6:20 closure-mutates-driver-state error", name + ":9:4 unbounded-collect warning");
    }

    @Test
    void aLaterCellCanDeclareANameAgain() throws IOException {
        Checks.write(root, "notebook.scala", """
        // Databricks notebook source
        val data = spark.table("orders")
        data.collect()
        // COMMAND ----------
        val data = spark.range(10)
        data.collect()
        """);
        assertThat(Checks.findings(root)).containsExactly("notebook.scala:3:6 unbounded-collect warning");
    }
}
