package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that cannot be checked is named with its cause, and the others are still checked. */
class BadInputTest {
    @TempDir
    Path root;

    @BeforeEach
    void writeASoundFile() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
    }

    static Stream<Arguments> refused() {
        String java = "import org.apache.spark.api.java.*;\nclass Bad {\n";
        String scala = "import org.apache.spark._\nobject Bad {\n";
        String conflict = "<<<<<<< HEAD\n=======\n>>>>>>> topic\n}";
        return Stream.of(
                Arguments.of("Bad.java", java + "void run(", "Bad.java:3: cannot be parsed"),
                Arguments.of("Bad.scala", scala + "val text = \"open", "Bad.scala:3: cannot be parsed"),
                Arguments.of("Bad.java", java + "\0\1\2\0", "binary data"),
                Arguments.of(
                        "Bad.java", java + conflict, "Bad.java:3: cannot be parsed: it has merge-conflict markers"),
                Arguments.of(
                        "Bad.scala", scala + conflict, "Bad.scala:3: cannot be parsed: it has merge-conflict markers"),
                Arguments.of(
                        "Bad.java",
                        java + "int x = " + "(".repeat(5000) + "1" + ")".repeat(5000) + "; }",
                        "over the limit of 500"),
                Arguments.of("Bad.java", java + "int x = 1" + " + 1".repeat(12_000) + "; }", "over the limit of 10000"),
                Arguments.of("Bad.scala", scala + "val x = y" + ".z".repeat(12_000) + " }", "over the limit of 10000"),
                Arguments.of(
                        "pom.xml",
                        "<project><artifactId>spark-core</artifactId>\n<groupId>org.apache.spark</",
                        "pom.xml:2: "));
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("refused")
    void aDamagedFile(String name, String text, String complaint) throws IOException {
        Run.write(root, name, text);
        assertRefused(complaint);
    }

    @Test
    void aHugeFile() throws IOException {
        Files.write(root.resolve("Huge.java"), new byte[17 << 20]);
        assertRefused("Huge.java: is larger than the limit of 16 MiB");
    }

    @Test
    void linksThatLoopOrLeadNowhere() throws IOException {
        Files.createSymbolicLink(root.resolve("again"), root);
        Files.createSymbolicLink(root.resolve("Loop.java"), root.resolve("Loop.java"));
        Files.createSymbolicLink(root.resolve("Gone.scala"), root.resolve("nowhere"));
        assertRefused("Loop.java: cannot be read", "Gone.scala: cannot be read: no such file");
    }

    private void assertRefused(String... complaints) {
        Run run = Run.of("check", root);
        assertThat(run.err()).contains(complaints).doesNotContain("\tat ", "Exception", "Error");
        assertThat(run.out()).contains("Job.java:4:30", "[unbounded-collect]");
        assertThat(Run.of("check", root, "--strict").status()).isEqualTo(2);
    }

    @Test
    void cyclesOfClassesCallsAndValuesEnd() throws IOException {
        Run.write(root, "Cycles.scala", """
        import org.apache.spark.rdd.RDD
        class A extends B { def one(r: RDD[Int]): RDD[Int] = two(r.map(x => f(x))); val p = q; def f(x: Int): Int = g(x) + p }
        class B extends A { def two(r: RDD[Int]): RDD[Int] = one(r.filter(_ > q)); val q = p; def g(x: Int): Int = f(x) }
        object Cycles { type T = U; type U = T; def run(a: A, r: RDD[Int], t: T) = a.one(r).map(_ => t).collect() }
        """);
        Run.write(root, "Self.java", """
        import org.apache.spark.api.java.*;
        class Self<T extends T> extends Self.Inner { class Inner extends Self<T> {} Self<T> next; T t;
          Self() { this(1); } Self(int x) { this(); }
          JavaRDD<String> run(JavaRDD<String> in) { return run(in.map(s -> s + next.next + t + new Self<T>())); } }
        """);
        Run run = Run.of("check", root, "--strict");
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.out()).contains("Job.java:4:30");
    }

    @Test
    void aChainOfTwoThousandCallsIsFollowed() throws IOException {
        Run.write(root, "Job.java", Run.JOB.replace(".collect", ".map(line -> line)".repeat(2000) + ".collect"));
        Run.write(
                root,
                "Chain.scala",
                "class Chain(sc: org.apache.spark.SparkContext) { sc.textFile(\"in\")" + "\n.map(_.trim)".repeat(2000)
                        + ".collect() }");
        assertThat(Run.of("check", root, "--strict").out()).contains("2 warnings in 2 files.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "github", "sarif", "html"})
    void controlCharactersNeverComeOutRaw(String format) throws IOException {
        String controls = "\u001B]0;title\u0007\u009B\u202E";
        Run.write(root, "Job.java", Run.JOB.replace("\"in\"", "\"" + controls + "\""));
        Run.write(root, "a\u001B[2J.scala", "import org.apache.spark._\nval " + controls);
        Run.write(root, "spark-defaults.conf", "spark.executor.memory " + controls);
        Run run = Run.of("check", root, "--format", format);
        assertThat(run.out() + run.err())
                .contains("<U+001B>", "Job.java", "spark-defaults.conf")
                .doesNotContain("\u001B", "\u0007", "\u009B", "\u202E");
    }

    @Test
    void oddPathsAreKeptAndEscapedInUris() throws IOException {
        Run.write(root, "my jobs #1/100%/Other.java", Run.JOB.replace("Job", "Other"));
        assertThat(Run.of("check", root).out()).contains("my jobs #1/100%/Other.java:4:30");
        assertThat(Run.of("check", root, "--format", "sarif").out()).contains("my%20jobs%20%231/100%25/Other.java");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aBaselineSavedAgainOnWindowsStillOpens(String charset) throws IOException {
        Path baseline = root.resolve("baseline.sarif");
        Run.of("check", root, "--write-baseline", baseline);
        Files.write(
                baseline,
                ("\uFEFF" + Files.readString(baseline).replace("\n", "\r\n")).getBytes(Charset.forName(charset)));
        Run run = Run.of("check", root, "--baseline", baseline);
        assertThat(run.status()).as(run.err()).isZero();
    }
}
