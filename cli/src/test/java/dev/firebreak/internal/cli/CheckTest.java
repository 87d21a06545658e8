package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
    @TempDir
    Path root;

    @Test
    void textGivesThePlaceTheMarkedLineTheEvidenceAndTheAdvice() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
        Run run = Run.of("check", root);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .startsWith("Job.java:4:30: warning: `collect` brings")
                .contains(
                        "     4 |     return sc.textFile(\"in\").collect();\n       | " + " ".repeat(29) + "^^^^^^^\n",
                        "the rows come from this source",
                        "help: ",
                        "1 warning in 1 file.")
                .doesNotContain("\u001B");
        assertThat(run.err()).isEmpty();
        assertThat(Run.on(true, "check", root).err()).contains("\r");
    }

    @Test
    void levelHidesAndFailOnDecides() throws IOException {
        Run.write(root, "Job.java", Run.JOB.replace(".collect", ".distinct().collect"));
        assertThat(Run.of("check", root).out()).contains("No findings in 1 file; 1 note hidden");
        assertThat(Run.of("check", root, "--level", "note"))
                .matches(run -> run.status() == 0 && run.out().contains("note:"));
        assertThat(Run.of("check", root, "--fail-on", "note").status()).isEqualTo(1);
    }

    @Test
    void skipsBuildOutputIgnoredFilesAndTests() throws IOException {
        for (String path : List.of(
                "target/Job.java",
                "gen/Job.java",
                "src/test/java/Job.java",
                "src/engine/src/test/java/Job.java",
                "src/main/java/build/Job.java")) {
            Run.write(root, path, Run.JOB);
        }
        Run.write(root, ".gitignore", "gen/\n");
        assertThat(Run.of("check", root).out()).contains("src/main/java/build/Job.java:4", "1 warning in 1 file");
        assertThat(Run.of("check", root.resolve("src/test"), "--root", root).err())
                .contains("need --include-tests");
        assertThat(Run.of("check", root, "--include-tests").out()).contains("3 warnings in 3 files");
    }

    @Test
    void otherFilesUnderTheRootAreContextOnly() throws IOException {
        Files.createDirectory(root.resolve(".git"));
        Run.write(
                root,
                "lib/Base.scala",
                "trait Base { val spark = org.apache.spark.sql.SparkSession.active; def all = spark.table(\"a\").collect() }");
        Path job = Run.write(root, "app/Job.scala", "object Job extends Base { spark.table(\"b\").collect() }");
        assertThat(Run.of("check", job).out())
                .startsWith("app/Job.scala:1:44: warning")
                .contains("1 warning in 1 file");
    }

    @Test
    void aBrokenFileIsNamedAndTheRestIsChecked() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
        Run.write(root, "Broken.scala", "object Broken {\n  val = 1\n}");
        Run run = Run.of("check", root, "--format", "sarif");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .startsWith("firebreak: Broken.scala:2: cannot be parsed: ")
                .doesNotContain("\tat ");
        assertThat(run.sarif()
                        .at("/invocations/0/toolExecutionNotifications/0/locations/0/physicalLocation/region/startLine")
                        .asInt())
                .isEqualTo(2);
        assertThat(Run.of("check", root, "--strict"))
                .matches(strict ->
                        strict.status() == 2 && strict.out().contains("1 file not fully checked (Broken.scala:2"));
    }

    @Test
    void wrongUsageNamesItsCause() {
        Map<List<Object>, String> complaints = Map.of(
                List.of("check", root.resolve("gone")),
                "no such file",
                List.of("check", "--format", "xml"),
                "--format",
                List.of("check", root, "--select", "unbounded-colect"),
                "did you mean `unbounded-collect`",
                List.of("check", root, "--classpath", "gone.jar"),
                "gone.jar: no such file",
                List.of("check", root, "--diff", "--format", "sarif"),
                "--diff takes no --format",
                List.of("check", root, "--output", root),
                "cannot write",
                List.of("explain", "tree-reduce"),
                "prefer-tree-reduce",
                List.of("report", root.resolve("gone.sarif")),
                "no such file",
                List.of(),
                "Usage:");
        complaints.forEach((args, cause) -> {
            Run run = Run.of(args.toArray());
            assertThat(run.status()).as(args.toString()).isEqualTo(2);
            assertThat(run.err()).contains(cause).doesNotContain("\tat ");
        });
    }

    @Test
    void listsAndExplainsRules() {
        assertThat(Run.of("rules").out()).containsPattern("unbounded-lookup +warning +A lookup");
        assertThat(Run.of("explain", "unbounded-lookup").out()).contains("## Why");
        assertThat(Run.of("--version").out()).matches("firebreak \\d+\\.\\d+\\.\\d+\\s+");
        assertThat(Run.of("check", "--help").out()).contains("--fail-on");
    }

    @Test
    void theDemoShowsItsFaultsAndItsMendedCopyIsClean() {
        assertThat(Run.of("check", "../test-fixtures/demo").out())
                .contains(
                        "[closure-mutates-driver-state]",
                        "[large-closure-capture]",
                        "[group-by-key-aggregation]",
                        "[prefer-tree-reduce]",
                        "[unbounded-collect]",
                        "[unbounded-lookup]",
                        "[union-column-order]",
                        "[datetime-pattern]",
                        "[null-comparison]");
        assertThat(Run.of("check", "../test-fixtures/demo-mended", "--strict").status())
                .isZero();
    }
}
