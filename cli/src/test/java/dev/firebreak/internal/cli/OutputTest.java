package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.firebreak.internal.check.report.GitHubHashes;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path root;

    @BeforeEach
    void writeJob() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
    }

    @Test
    void conciseOutputHasOneLineForEachFinding() {
        Run run = Run.of("check", root, "--format", "concise");
        assertThat(run.out())
                .hasLineCount(1)
                .startsWith("Job.java:4:30: warning: ")
                .endsWith("[unbounded-collect]\n");
        assertThat(run.err()).contains("1 warning in 1 file");
    }

    @Test
    void anExtensionThatDisagreesWithTheFormatIsNamed() {
        assertThat(Run.of("check", root, "--output", root.resolve("a.sarif")).err())
                .contains("is written as text; for sarif, give --format sarif");
        assertThat(Run.of("check", root, "--output", root.resolve("a.html"), "--format", "html")
                        .err())
                .doesNotContain("is written as");
    }

    @Test
    void aReaderThatLeavesEarlyIsNoFailure() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "check",
                        root.toString())
                .start();
        process.getInputStream().close();
        assertThat(process.getErrorStream()).isEmpty();
        assertThat(process.waitFor()).isEqualTo(Main.FINDINGS);
    }

    @Test
    void evidenceIsAlsoACodeFlow() throws IOException {
        JsonNode result = Run.of("check", root, "--format", "sarif").sarif().at("/results/0");
        assertThat(result.at("/codeFlows/0/threadFlows/0/locations/0/location/message"))
                .isEqualTo(result.at("/relatedLocations/0/message"))
                .isNotEmpty();
    }

    /** The values are those that github/codeql-action's own tests expect. */
    @Test
    void lineHashesAreThoseOfTheUploadAction() {
        assertThat(new GitHubHashes("").ofLine(1)).isEqualTo("c129715d7a2bc9a3:1");
        assertThat(new GitHubHashes(" a\r\nb\r  \t\tc\n d").ofLine(2)).isEqualTo("54703d4cd895b18:1");
        assertThat(new GitHubHashes("Lorem ipsum dolor sit amet.\n".repeat(10)).ofLine(6))
                .isEqualTo("a7f2ff13bc495cf2:6");
    }

    @Test
    void aReportOfAnotherToolIsReadAsTheStandardSays() throws IOException {
        String place = "\"locations\": [{\"physicalLocation\": {\"artifactLocation\": {\"uri\": \"a\"}}}]";
        String log = """
                {"version": "2.1.0", "runs": [{"tool": {"driver": {"rules": [
                  {"id": "grave", "defaultConfiguration": {"level": "error"}}]}}, "results": [
                  {"ruleIndex": 0, "suppressions": [{"status": "rejected"}], @},
                  {"ruleId": "excused", "suppressions": [{"kind": "external"}], @},
                  {"ruleId": "mended", "baselineState": "absent", @}]}]}
                """.replace("@", place);
        assertThat(Run.of("report", Run.write(root, "other.sarif", log), "--format", "concise")
                        .out())
                .isEqualTo("a:1:1: error:  [grave]\n");
        String failed = log.replace("\"results\"", "\"invocations\": [{\"executionSuccessful\": false}], \"results\"");
        assertThat(Run.of("report", Run.write(root, "failed.sarif", failed)).status())
                .isEqualTo(Main.FAILED);
    }
}
