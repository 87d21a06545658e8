package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the samples, IGNORE is the comment, ROWS a chain of three lines that gets a finding, and ~ a line break. */
class SuppressedStatementsTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scala | def f(): Unit = { IGNORE val rows = ROWS ~ println(rows) } | 0 | 0",
                "scala | def f(): Unit = { IGNORE println(ROWS) ~ println(ROWS) } | 1 | 0",
                "scala | def f(): Unit = IGNORE println(ROWS) | 0 | 0",
                "scala | def f(all: Seq[Int]) = all.foreach { n => IGNORE println(ROWS) ~ println(ROWS) } | 1 | 0",
                "scala | def f(n: Int) = n match { case 1 => IGNORE println(ROWS) ~ println(ROWS) } | 1 | 0",
                "scala | IGNORE val rows = ROWS ~ println(rows) | 0 | 0",
                "scala | IGNORE def f(): Unit = println(ROWS) | 1 | 1",
                "scala | @inline IGNORE def f(): Unit = println(ROWS) | 1 | 1",
                "scala | IGNORE object Inner { println(ROWS) } | 1 | 1",
                "scala | def f(): Unit = { IGNORE import scala.util.Try ~ println(ROWS) } | 1 | 1",
                "java | Object f() { IGNORE return ROWS; } | 0 | 0",
                "java | Object f() { IGNORE @Deprecated ~ Object rows = ROWS; ~ return rows; } | 0 | 0",
                "java | void f() { try { f(); } catch (Error e) { IGNORE g(ROWS); ~ g(ROWS); } } | 1 | 0",
                "java | void f(int n) { IGNORE for (int i = 0; i < n; i++) { ~ g(ROWS); } ~ g(ROWS); } | 1 | 0",
                "java | void f() { IGNORE g(1); ~ g(ROWS); } | 1 | 1",
                "java | IGNORE Object f() { return ROWS; } | 1 | 1",
                "java | Object f() IGNORE { return ROWS; } | 1 | 1",
                "java | IGNORE class Inner { Object f() { return ROWS; } } | 1 | 1"
            })
    void aCommentCoversTheStatementBelowAndNoMore(String language, String members, int left, int unused)
            throws IOException {
        String head = language.equals("java")
                ? "class Job { org.apache.spark.sql.SparkSession spark; void g(Object o) { System.out.println(o); }\n"
                : "class Job(spark: org.apache.spark.sql.SparkSession) {\n";
        String body = members.replace("IGNORE", "\n// firebreak:ignore unbounded-collect twelve rows\n")
                .replace("ROWS", "spark\n.table(\"t\")\n.collectAsList()")
                .replace('~', '\n');
        Checks.write(root, "Job." + language, head + body + "\n}\n");
        List<String> findings = Checks.findings(root);
        assertThat(findings)
                .filteredOn(found -> found.contains("unbounded-collect"))
                .hasSize(left);
        assertThat(findings)
                .filteredOn(found -> found.contains("unused-suppression"))
                .hasSize(unused);
    }
}
