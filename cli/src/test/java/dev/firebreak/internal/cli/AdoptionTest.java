package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings, suppressions and baselines. */
class AdoptionTest {
    private static final String FAULT = "    return sc.textFile(\"in\").collect();";

    @TempDir
    Path root;

    private Run check(String job, Object... options) throws IOException {
        Run.write(root, "Job.java", job);
        return Run.of(
                Stream.concat(Stream.of("check", root), Arrays.stream(options)).toArray());
    }

    private Run withSettings(String toml, Object... options) throws IOException {
        Run.write(root, "firebreak.toml", toml);
        return check(Run.JOB, options);
    }

    @Test
    void settingsChooseRulesLevelsAndPaths() throws IOException {
        assertThat(withSettings("[rules]\nunbounded-collect = \"error\"").out()).contains(": error: ");
        assertThat(withSettings("[rules]\nunbounded-collect = \"off\"").status())
                .isZero();
        assertThat(withSettings("[rules]\nunbounded-collect = \"off\"", "--select", "unbounded-collect")
                        .status())
                .isEqualTo(1);
        assertThat(withSettings("", "--ignore", "unbounded-collect").status()).isZero();
        assertThat(withSettings("select = [\"unbounded-lookup\"]").status()).isZero();
        assertThat(withSettings("exclude = [\"J*.java\"]").out()).contains("in 0 files");
        assertThat(withSettings("include = [\"src/\"]").out()).contains("in 0 files");
        assertThat(withSettings("fail-on = \"error\"").status()).isZero();
    }

    @Test
    void aThresholdMovesItsRule() throws IOException {
        String job = Run.JOB.replace(
                FAULT, "int[] table = new int[1000]; return sc.textFile(\"in\").map(line -> table[0]);");
        assertThat(check(job).status()).isZero();
        Run.write(root, "firebreak.toml", "[rules.large-closure-capture]\nmin-size = \"2k\"");
        assertThat(check(job).out()).contains("takes 3.9 KiB");
    }

    @Test
    void aWrongSettingGivesItsLineAndTheNearestName() throws IOException {
        assertThat(withSettings("\nexclued = []").err())
                .contains("firebreak.toml:2: unknown key `exclued`; did you mean `exclude`?");
        assertThat(withSettings("[rules]\n\nunbounded-lookups = \"off\"").err())
                .contains(":3: unknown rule `unbounded-lookups`; did you mean `unbounded-lookup`?");
        assertThat(withSettings("[rules.prefer-tree-reduce]\nmany-partition = 3")
                        .err())
                .contains(":2:", "`many-partitions`");
        assertThat(withSettings("[rules]\nbaseline = \"a\"").err())
                .contains(":2: `baseline` must stand above `[rules]`");
        assertThat(withSettings("fail-on = \"fatal\"").err()).contains("use `note`, `warning`, `error`");
        assertThat(withSettings("spark-version = 3.5").err()).contains(":1: `spark-version` must be a quoted version");
        assertThat(withSettings("a = ["))
                .matches(run -> run.status() == 2 && run.err().contains("firebreak.toml:1"));
    }

    @Test
    void everyFormOfSuppressionKeepsAFindingOutOfTheReport() throws IOException {
        for (String job : List.of(
                Run.JOB.replace(FAULT, FAULT + " // firebreak:ignore unbounded-collect ten rows"),
                Run.JOB.replace(FAULT, "// firebreak:ignore unbounded-collect ten rows\n// of codes\n" + FAULT),
                "/* firebreak:ignore-file */\n" + Run.JOB,
                "// firebreak:ignore-file unbounded-collect\n" + Run.JOB,
                Run.JOB.replace(
                        "  Object run",
                        "  @SuppressWarnings({\"unused\", \"firebreak:unbounded-collect\"}) Object run"))) {
            assertThat(check(job).out()).as(job).contains("No findings in 1 file; 1 suppressed");
            assertThat(check(job, "--format", "sarif").sarif().get("results")).isEmpty();
        }
        Run.write(
                root,
                "Job.scala",
                "class S(sc: org.apache.spark.SparkContext) {\n@SuppressWarnings(Array(\"firebreak:unbounded-collect\"))\ndef a = sc.textFile(\"a\").collect()\ndef b = sc.textFile(\"a\").collect() // firebreak:ignore unbounded-collect small\n}");
        assertThat(check("").out()).contains("No findings in 2 files; 2 suppressed");
    }

    @Test
    void aSuppressionCoversOnlyItsRuleAndLineAndIsNoText() throws IOException {
        assertThat(check(Run.JOB.replace(FAULT, FAULT + " // firebreak:ignore unbounded-lookup"))
                        .out())
                .contains("[unbounded-collect]", "[unused-suppression]");
        assertThat(check(Run.JOB.replace("sc) {", "sc) { // firebreak:ignore unbounded-collect"))
                        .out())
                .contains("[unbounded-collect]", "[unused-suppression]");
        assertThat(check(Run.JOB.replace("\"in\"", "\"// firebreak:ignore-file\""))
                        .out())
                .contains("1 warning");
    }

    @Test
    void anIdleSuppressionIsReportedUnlessItsRuleIsOff() throws IOException {
        String job = "// firebreak:ignore unbounded-collect why\nclass Job {}";
        assertThat(check(job).out()).contains("Job.java:1:1: warning: There is no `unbounded-collect` finding");
        assertThat(check(job, "--ignore", "unbounded-collect").status()).isZero();
        assertThat(check(job.replace(" why", ", small file"), "--ignore", "unbounded-collect")
                        .status())
                .isZero();
        assertThat(check(job.replace("collect", "colect")).out()).contains("did you mean `unbounded-collect`");
        assertThat(check("// firebreak:ignore-file\nclass Job {}").status()).isEqualTo(1);
    }

    @Test
    void aBaselineSurvivesMovesButNotCopies() throws IOException {
        Path baseline = root.resolve("baseline.sarif");
        assertThat(check(Run.JOB, "--write-baseline", baseline).status()).isZero();
        assertThat(check("\n\n" + Run.JOB.replace("  ", "\t").replace("\n", "\r\n"), "--baseline", baseline)
                        .out())
                .contains("No findings in 1 file; 1 in the baseline");
        Run copied = check(
                Run.JOB.replace("class Job {", "class Job {\nObject copy(JavaSparkContext sc) {\n" + FAULT + "\n}"),
                "--baseline",
                baseline);
        assertThat(copied.out()).startsWith("Job.java:4:30").contains("1 warning in 1 file; 1 in the baseline");
        assertThat(withSettings("baseline = \"baseline.sarif\"").status()).isZero();
    }

    @Test
    void renewingABaselineForOneFileKeepsTheOthers() throws IOException {
        Path baseline = root.resolve("baseline.sarif");
        Run.write(root, "Other.java", Run.JOB);
        check(Run.JOB, "--write-baseline", baseline);
        assertThat(Run.of("check", Run.write(root, "Job.java", ""), "--write-baseline", baseline)
                        .out())
                .startsWith("Wrote 1 finding ");
        assertThat(check(Run.JOB, "--baseline", baseline).out())
                .startsWith("Job.java")
                .contains("1 in the baseline");
    }

    @Test
    void aBaselineOfTheFirstFormatStillOpens() throws IOException {
        assertThat(check(Run.JOB, "--baseline", "src/test/resources/baseline-v1.sarif")
                        .out())
                .contains("No findings in 1 file; 1 in the baseline");
    }
}
