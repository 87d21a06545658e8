package dev.firebreak.internal.cli;

import static dev.firebreak.internal.cli.EventLog.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.cli.EventLog.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lines at which a measured or a stated size makes a finding, or moves one. */
class MeasuredLevelsTest {
    private static final String SAVE = "sc.textFile(\"in\").saveAsTextFile(\"out\"); return null;";

    @TempDir
    Path root;

    private void job(String body) throws IOException {
        Run.write(root, "Job.java", Run.JOB.replace("return sc.textFile(\"in\").collect();", body));
    }

    private List<String> findings(Object... options) throws IOException {
        Run run = Run.of(
                Stream.concat(Stream.of("check", "--root", root, "--level=note", "--format=sarif"), Stream.of(options))
                        .toArray());
        assertThat(run.status()).as(run.err()).isLessThan(2);
        return run.sarif()
                .path("results")
                .valueStream()
                .map(result -> result.path("level").asText() + " "
                        + result.path("ruleId").asText())
                .toList();
    }

    private Path log(String action, List<Task> tasks) throws IOException {
        return new EventLog().job(action, "Job.java:4", tasks).ended().writeTo(root.resolve("log"));
    }

    private List<String> after(String action, List<Task> tasks) throws IOException {
        return findings("--event-log", log(action, tasks));
    }

    private List<String> afterCollecting(long bytes) throws IOException {
        return after("collect", List.of(Task.returning(bytes)));
    }

    @Test
    void aCollectUnderOneMebibyteIsANote() throws IOException {
        job("return sc.textFile(\"in\").collect();");
        assertThat(afterCollecting(MIB - 1)).containsExactly("note unbounded-collect");
        assertThat(afterCollecting(MIB)).containsExactly("warning unbounded-collect");
    }

    @Test
    void aQuarterOfTheLimitIsAWarningEvenWhereTheCodeSetsABound() throws IOException {
        job("return sc.textFile(\"in\").take(10);");
        assertThat(after("take", List.of(Task.returning(25 * MIB - 1)))).isEmpty();
        assertThat(after("take", List.of(Task.returning(25 * MIB)))).containsExactly("warning unbounded-collect");
    }

    @Test
    void anErrorIsNeverLowered() throws IOException {
        job("int[] seen = {0}; sc.textFile(\"in\").foreach(line -> seen[0]++); return seen[0];");
        assertThat(after("foreach", List.of(Task.fetching(0, 1))))
                .containsExactly("error closure-mutates-driver-state");
        job("return sc.textFile(\"in\").collect();");
        Run.write(root, "firebreak.toml", "[rules.unbounded-collect]\nlevel = \"error\"\n");
        assertThat(afterCollecting(100)).containsExactly("error unbounded-collect");
    }

    @Test
    void codeThatDidNotRunIsJudgedAsBefore() throws IOException {
        job("sc.textFile(\"in\").collect();\nreturn sc.textFile(\"other\").collect();");
        assertThat(afterCollecting(100)).containsExactly("warning unbounded-collect", "note unbounded-collect");
    }

    @Test
    void aHelpersRunsOnOtherDataAreNotChargedToAFinding() throws IOException {
        Run.write(root, "Job.java", """
                import org.apache.spark.api.java.*;
                class Job {
                    static void save(JavaRDD<String> rows, String path) {
                        rows.saveAsTextFile(path);
                    }
                    void run(JavaSparkContext sc) {
                        save(sc.textFile("in").coalesce(1).map(String::trim), "out");
                        save(sc.textFile("more"), "other");
                    }
                }
                """);
        List<Task> tasks = List.of(Task.fetching(MIB, 5000));
        assertThat(Run.of("check", "--root", root, "--event-log", log("saveAsTextFile", tasks))
                        .out())
                .contains("single-partition", "took 5.0 s");
        Path twice = new EventLog()
                .job("saveAsTextFile", "Job.java:4", tasks)
                .job("saveAsTextFile", "Job.java:4", tasks)
                .ended()
                .writeTo(root.resolve("log"));
        assertThat(Run.of("check", "--root", root, "--event-log", twice).out())
                .contains("single-partition")
                .doesNotContain("measured");
    }

    @Test
    void aStragglerNeedsMoreDataAndNotJustMoreTime() throws IOException {
        job(SAVE);
        List<Task> usual = Task.fetching(MIB, 1000).times(7);
        assertThat(after("saveAsTextFile", with(usual, Task.fetching(50 * MIB, 11_000))))
                .containsExactly("warning skewed-key");
        assertThat(after("saveAsTextFile", with(usual, Task.fetching(50 * MIB, 3000))))
                .containsExactly("note skewed-key");
        assertThat(after("saveAsTextFile", with(usual, Task.fetching(MIB, 11_000))))
                .isEmpty();
    }

    private static List<Task> with(List<Task> tasks, Task other) {
        return Stream.concat(tasks.stream(), Stream.of(other)).toList();
    }

    @Test
    void spillAndTooFewOrTooManyTasksAreAboutPartitions() throws IOException {
        job(SAVE);
        assertThat(after("saveAsTextFile", new Task(1000, 0, MIB, 20 * MIB, 0, 0).times(8)))
                .containsExactly("warning partition-count");
        assertThat(after("saveAsTextFile", Task.fetching(MIB, 60_000).times(4)))
                .containsExactly("warning partition-count");
        assertThat(after("saveAsTextFile", Task.fetching(MIB, 60_000).times(5))).isEmpty();
        assertThat(after("saveAsTextFile", Task.fetching(100, 5).times(1000))).containsExactly("note partition-count");
        assertThat(after("saveAsTextFile", Task.fetching(100, 5).times(999))).isEmpty();
    }

    @Test
    void heavyCollectionAndAnIdleHeapAreAboutExecutors() throws IOException {
        job(SAVE);
        assertThat(after("saveAsTextFile", new Task(9000, 0, 0, 0, 900, 0).times(8)))
                .containsExactly("warning executor-sizing");
        assertThat(after("saveAsTextFile", new Task(9000, 0, 0, 0, 800, 8000 * MIB).times(8)))
                .isEmpty();
        assertThat(after("saveAsTextFile", new Task(9000, 0, 0, 0, 0, 1000 * MIB).times(8)))
                .containsExactly("note executor-sizing");
    }

    @Test
    void thePlannerStartsFromThePeakOrSaysThatThereIsNone() throws IOException {
        Path log = log("count", new Task(9000, 0, 0, 0, 0, 8000 * MIB).times(8));
        assertThat(Run.of("size", "--nodes=10", "--cores=16", "--memory=64g", "--event-log", log)
                        .out())
                .contains("1000 MiB for each core", "--executor-memory 8g");
        log("count", List.of(Task.returning(1)));
        assertThat(Run.of("size", "--nodes=10", "--cores=16", "--memory=64g", "--event-log", log)
                        .err())
                .contains("holds no peak");
    }

    @Test
    void aStatedSizeSettlesACollect() throws IOException {
        job("return sc.textFile(\"s3://lake/events/\" + System.getenv(\"DAY\")).collect();");
        Run.write(root, "firebreak.toml", "[sizes]\n\"s3://lake/*\" = \"2t\"\n");
        assertThat(findings()).containsExactly("warning unbounded-collect");
        Run.write(root, "firebreak.toml", "[sizes]\n\"s3://lake/*\" = \"2t\"\n\"s3://lake/events/*\" = \"200k\"\n");
        assertThat(findings()).noneMatch(finding -> finding.startsWith("warning"));
    }

    @Test
    void aStatedSizeOverridesWhatATablesNameSuggests() throws IOException {
        Run.write(root, "Job.scala", """
                import org.apache.spark.sql.SparkSession
                class Job {
                  def byApi(spark: SparkSession) = spark.table("ref.country_codes").collect()
                  def bySql(spark: SparkSession) = spark.sql("SELECT * FROM ref.country_codes").collect()
                }
                """);
        assertThat(findings()).noneMatch(finding -> finding.startsWith("warning"));
        Run.write(root, "firebreak.toml", "[sizes]\n\"REF.country_*\" = \"40g\"\n");
        assertThat(findings()).containsExactly("warning unbounded-collect", "warning unbounded-collect");
    }

    @Test
    void aWrongSizeIsRefusedWithItsCause() throws IOException {
        job(SAVE);
        Run.write(root, "firebreak.toml", "[sizes]\nsales.orders = \"40g\"\n");
        assertThat(Run.of("check", "--root", root).err()).contains("put a name with a dot in quotes");
        Run.write(root, "firebreak.toml", "[sizes]\norders = \"large\"\n");
        assertThat(Run.of("check", "--root", root).err()).contains("firebreak.toml:2", "orders");
    }
}
