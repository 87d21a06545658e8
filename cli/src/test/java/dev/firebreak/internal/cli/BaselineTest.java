package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
    private static final String JOB = """
            import org.apache.spark.sql._
            class Job(spark: SparkSession) {
              def run(in: String): Unit = {
                val rows = spark.read.parquet(in).join(spark.table("stops"), "stop")
                rows.filter(row => row.size > 1).collect().foreach(println)
                rows.write.parquet("out")
              }
            }
            """;

    @TempDir
    Path root;

    private Path baseline;

    @BeforeEach
    void storeTodaysFindings() throws IOException {
        baseline = root.resolve("baseline.sarif");
        Run.write(root, "Job.scala", JOB);
        assertThat(Run.of("check", root, "--write-baseline", baseline).out()).startsWith("Wrote 2 findings");
    }

    private Run check() {
        return Run.of("check", root, "--baseline", baseline);
    }

    @Test
    void survivesWrappingCommentsAndRenamedLocalsWithoutChanging() throws IOException {
        String before = Files.readString(baseline);
        Run.write(
                root,
                "Job.scala",
                "// Trams.\n"
                        + JOB.replace("rows", "legs")
                                .replace("row", "leg")
                                .replace("(in", "(source")
                                .replace(").", ") // and then\n      ."));
        assertThat(check().out()).contains("No findings in 1 file; 2 in the baseline");
        Run.of("check", root, "--write-baseline", baseline);
        assertThat(baseline).hasContent(before);
        assertThat(before.length()).isLessThan(800);
    }

    @Test
    void followsAMovedFileButNotACopy() throws IOException {
        Path copy = Run.write(root, "trams/Job.scala", JOB);
        assertThat(check().out()).startsWith("trams/Job.scala").contains("2 warnings");
        assertThat(Run.of("check", copy, "--root", root, "--baseline", baseline).status())
                .isEqualTo(1);
        Files.delete(root.resolve("Job.scala"));
        assertThat(check().out()).contains("No findings in 1 file; 2 in the baseline");
    }

    @Test
    void doesNotExcuseOtherCodeInTheSamePlace() throws IOException {
        Run.write(root, "Job.scala", JOB.replace("filter(row => row.size > 1)", "drop(\"fare\")"));
        assertThat(check().out()).contains("[unbounded-collect]", "1 in the baseline");
    }

    @Test
    void isAReportThatCanBeShown() {
        assertThat(Run.of("report", baseline, "--statistics").out())
                .isEqualTo("     1  unbounded-collect\n     1  uncached-reuse\n");
    }

    @Test
    void aSuppressionAtAnyJobOfAMissingCacheCounts() throws IOException {
        Run.write(root, "Job.scala", JOB.replace("(\"out\")", "(\"out\") // firebreak:ignore uncached-reuse small"));
        assertThat(Run.of("check", root).out()).contains("1 warning in 1 file; 1 suppressed");
    }
}
