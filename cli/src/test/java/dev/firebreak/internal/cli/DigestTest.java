package dev.firebreak.internal.cli;

import static dev.firebreak.internal.cli.EventLog.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code firebreak measure}, and what reads its digest. */
class DigestTest {
    private static final String BROUGHT = "It brought 30 MiB";
    private static final Path DEMO = Path.of("../test-fixtures/demo");

    @TempDir
    Path root;

    @TempDir
    Path logs;

    private Path digest;

    @BeforeEach
    void measureTheJob() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
        Run.write(root, "firebreak.toml", "measurements = \"runs.json\"\n");
        digest = root.resolve("runs.json");
        assertThat(measure(EventLog.collecting(30 * MIB).writeTo(logs.resolve("large")))
                        .status())
                .isZero();
    }

    private Run measure(Path log) {
        return Run.of("measure", log, "--root", root, "--output", digest);
    }

    private Run check() {
        return Run.of("check", "--root", root);
    }

    @Test
    void holdsFiguresAndNothingElseOfTheLog() throws IOException {
        assertThat(check().out()).contains(BROUGHT);
        assertThat(Files.readString(digest)).doesNotContain("hush", "node7", "100m", "16g", "\"in\"", root.toString());
    }

    @Test
    void runsMergeInAnyOrderAndTheLargestCounts() throws IOException {
        Path small = EventLog.collecting(100).writeTo(logs.resolve("small"));
        Path large = logs.resolve("large");
        Run.of("measure", small, large, "--root", root, "--output", digest);
        String first = Files.readString(digest);
        Run.of("measure", large, small, "--root", root, "--output", digest);
        assertThat(digest).hasContent(first);
        assertThat(Run.of("check", "--root", root, "--measurements", digest, "--event-log", small)
                        .out())
                .contains(BROUGHT);
    }

    @Test
    void survivesNewLinesNewLayoutRenamesAndAMove() throws IOException {
        Files.delete(root.resolve("Job.java"));
        String edited =
                "// A comment\n\n" + Run.JOB.replace(" sc", " context").replace("Object run", "int other;\nObject run");
        Run.write(root, "Job.java", edited.replace(".collect()", "\n.collect( )"));
        assertThat(check().out()).contains(BROUGHT);
        Files.delete(root.resolve("Job.java"));
        Run.write(root, "jobs/Daily.java", Run.JOB.replace("class Job", "class Daily"));
        assertThat(check().out()).contains(BROUGHT);
    }

    @Test
    void aChangedCallLosesItsFiguresAndThatIsSaid() throws IOException {
        Run.write(root, "Job.java", Run.JOB.replace("\"in\"", "\"other\""));
        Run run = check();
        assertThat(run.out()).contains("unbounded-collect").doesNotContain(BROUGHT);
        assertThat(run.out() + run.err()).contains("1 of the measured places has changed");
    }

    @Test
    void aCopyOfTheCallInAnotherMethodGetsNoFigures() throws IOException {
        Run.write(
                root,
                "Job.java",
                Run.JOB.replace(
                        "class Job {",
                        "class Job {\nObject copy(JavaSparkContext sc) {\nreturn sc.textFile(\"in\").collect();\n}"));
        assertThat(Run.of("check", "--root", root, "--format=sarif").sarif().path("results"))
                .map(result -> result.path("properties").has("cost"))
                .containsExactly(false, true);
    }

    @Test
    void aStoredReportKeepsTheFigures() {
        Path report = logs.resolve("report.sarif");
        Run.of("check", "--root", root, "--sarif", report);
        assertThat(Run.of("report", report).out()).contains(BROUGHT);
    }

    @Test
    void aLogOfOtherCodeReplacesNoDigest() throws IOException {
        String before = Files.readString(digest);
        Run.write(root, "Job.java", "\n" + Run.JOB);
        Run run = measure(logs.resolve("large"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("is left as it is");
        assertThat(digest).hasContent(before);
    }

    @Test
    void replacesNothingButADigest() throws IOException {
        Path log = logs.resolve("large");
        byte[] before = Files.readAllBytes(log);
        Run run = Run.of("measure", logs, "--root", root, "--output", log);
        assertThat(run.status()).isEqualTo(2);
        assertThat(log).hasBinaryContent(before);
    }

    @Test
    void aDigestThatCannotBeUsedStopsTheCheck() throws IOException {
        String whole = Files.readString(digest);
        Files.writeString(digest, whole.replace("\"version\":1", "\"version\":2"));
        assertThat(check().err()).contains("measurements of version 2");
        Files.writeString(digest, whole.substring(0, whole.length() / 2));
        assertThat(check().err()).contains("runs.json is damaged");
        Files.writeString(digest, "");
        assertThat(check().err()).contains("holds no measurements");
        Files.delete(digest);
        assertThat(check().status()).isEqualTo(2);
    }

    @Test
    void theDemosDigestFitsTheDemo() {
        Run run = Run.of("check", "--root", DEMO, "--measurements", DEMO.resolve("measurements.json"));
        assertThat(run.out()).contains("to the driver", "It shuffled");
        assertThat(run.out() + run.err()).doesNotContain("changed since the run");
    }
}
