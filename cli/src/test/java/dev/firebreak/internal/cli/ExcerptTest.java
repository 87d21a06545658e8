package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptTest {
    private static final String CONTEXT = "/results/0/locations/0/physicalLocation/contextRegion";

    @TempDir
    Path root;

    @Test
    void aStoredReportKeepsTheLinesRoundAFindingAsText() throws IOException {
        String job = Run.JOB.replace("class Job {", "class Job { // </script> {0}");
        Path source = Run.write(root, "Job.java", job);
        Run check = Run.of("check", root, "--format", "sarif");
        JsonNode context = check.sarif().at(CONTEXT);
        assertThat(context.get("startLine").asInt()).isEqualTo(1);
        assertThat(context.get("endLine").asInt()).isEqualTo(6);
        assertThat(context.at("/snippet/text").asText()).isEqualTo(job.strip());
        Files.delete(source);
        assertThat(Run.of("report", Run.write(root, "stored.sarif", check.out()), "--format", "html")
                        .out())
                .contains("class Job { // \\u003c/script> {0}");
    }

    @Test
    void theLinesStopAtAGeneratedOne() throws IOException {
        Run.write(root, "Job.java", Run.JOB.replace("class Job {", "class Job { //" + "x".repeat(5000)));
        assertThat(Run.of("check", root, "--format", "sarif")
                        .sarif()
                        .at(CONTEXT + "/startLine")
                        .asInt())
                .isEqualTo(3);
    }
}
