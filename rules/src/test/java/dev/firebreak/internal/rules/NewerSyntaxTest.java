package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.api.Level;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Java up to 25 and Scala 3, which the fixtures' compilers do not take. */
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "void f() { enum Side { NORTH, SOUTH } FETCH; }",
                "void f() {\r\n\tenum A {}enum B {;}\r\n\t/* enum C { */ FETCH; }",
                "void f() { @SuppressWarnings({\"a\"}) strictfp enum E implements Runnable { A; public void run() { FETCH; } } }",
                "void f(int n) { switch (n) { case 1: enum E { A; void g() { enum F { B } FETCH; } } } }",
                "void f() { interface I { default void g() { record R<T>(T t) { R { FETCH; } } } } }",
                "void f(int[] all) { int _ = 1; for (var _ : all) {} try { FETCH; } catch (Exception _) {} }",
                "record P(int a, Object b) {} void f(Object o) { if (o instanceof P(_, P(int _, var _))) FETCH; }",
                "void f(Object o) { switch (o) { case Long _, String _ -> FETCH; case null, default -> {} } }",
                "void f(Object o, boolean a, boolean b) { switch (o) { case Class<?> c when a ? b : a -> FETCH; default -> {} } }",
                "void f(Object o, long n) { switch (o) { case Integer i when i > (int) n -> FETCH; default -> {} } }",
                "void f(long n) { if (n instanceof int i || n instanceof byte) FETCH; }",
                "int size; Job(int n) { size = n; FETCH; super(); } Job() { int n = 1; this(n); }",
                "int f(int non, int sealed) { FETCH; return non-sealed; }",
                "void f() \\u007b char c = '\\uu0041'; String s = \"\\\\u0022\"; FETCH\\u003b }"
            })
    void aFindingKeepsItsPlaceInEachConstructOfJava25(String members) throws IOException {
        String text = "import org.apache.spark.sql.*; class Job { static SparkSession spark; "
                + members.replace("FETCH", "System.out.println(spark.table(\"t\").collectAsList())") + " }";
        Checks.write(root, "Job.java", text);
        String before = text.substring(0, text.indexOf("collectAsList"));
        assertThat(Checks.findings(root))
                .containsExactly("Job.java:" + before.lines().count() + ":"
                        + (before.length() - before.lastIndexOf('\n')) + " unbounded-collect warning");
    }

    @Test
    void anErrorBelowALocalEnumIsTheOneNamed() throws IOException {
        Checks.write(
                root, "Job.java", "import org.apache.spark.sql.*;\nclass Job { void f() { enum E { A }\nint = 1; } }");
        assertThat(Checks.of(root).problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.line()).isEqualTo(3));
    }

    @Test
    void compactSourceFilesAndModuleImports() throws IOException {
        Checks.write(root, "Job.java", """
                import module java.sql;
                import org.apache.spark.api.java.*;
                int width = 3;
                void main() throws Exception {
                  enum Side { NORTH }
                  JavaRDD<String> lines = new JavaSparkContext().textFile("in").cache();
                  Connection database = DriverManager.getConnection("url");
                  lines.foreach(line -> database.nativeSQL(line));
                  List<String> seen = new ArrayList<>();
                  lines.foreach(line -> seen.add(line));
                  IO.println(seen);
                  lines.map(line -> line.substring(width)).saveAsTextFile("out");
                }
                """);
        assertThat(Checks.of(root).alerts())
                .filteredOn(alert -> alert.level() == Level.ERROR)
                .satisfiesExactly(
                        alert -> assertThat(alert.place().line() + alert.message())
                                .startsWith("8")
                                .contains("Connection"),
                        alert -> assertThat(alert.place().label()).startsWith("Job.java:10:"),
                        alert -> assertThat(alert.place().line() + alert.message())
                                .startsWith("12")
                                .contains("(Job)"));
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
