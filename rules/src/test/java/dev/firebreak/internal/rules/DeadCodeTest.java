package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Markers do not tell an error from a warning. */
class DeadCodeTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            private void run() { | WARNING
            private void other() { run(); } private void run() { other(); | WARNING
            private JavaSparkContext sc; void run() { sc.version(); | WARNING
            void other() { run(); } private void run() { | ERROR
            @PostConstruct private void run() { | ERROR
            private void readObjectNoData() { | ERROR
            @Inject private JavaSparkContext sc; void run() { sc.version(); | ERROR
            """)
    void anErrorNeedsAPathThatCanRun(String start, Level level) throws IOException {
        Checks.write(root, "Job.java", """
                import org.apache.spark.api.java.*;
                class Job {
                  JavaRDD<String> lines;
                  int width;
                  %s lines.map(line -> line.length() + width).count(); }
                }
                """.formatted(start));
        assertThat(Checks.of(root).alerts())
                .filteredOn(alert -> alert.ruleId().equals("non-serializable-capture"))
                .extracting(Alert::level)
                .containsExactly(level);
    }
}
