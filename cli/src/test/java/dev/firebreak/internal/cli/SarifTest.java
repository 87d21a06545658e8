package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.firebreak.api.Firebreak;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.SarifReader;
import dev.firebreak.internal.check.report.SarifWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarifTest {
    private static final String CASES = "../test-fixtures/cases";

    @TempDir
    Path root;

    @Test
    void passesTheOasisSchema() throws IOException {
        Run.write(root, "a b#é.java", Run.JOB);
        Run.write(root, "Broken.java", "class {");
        try (InputStream schema = getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
            var validator =
                    JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
            for (Object folder : List.of(CASES, root, Files.createDirectory(root.resolve("empty")))) {
                assertThat(validator.validate(new ObjectMapper()
                                .readTree(Run.of("check", folder, "--level", "note", "--format", "sarif")
                                        .out())))
                        .isEmpty();
            }
            assertThat(validator.validate(new ObjectMapper().readTree("{\"version\": \"2.1.0\", \"runs\": [{}]}")))
                    .isNotEmpty();
        }
    }

    @Test
    void givesExactRegionsRelativeUrisAndHelp() throws IOException {
        Run.write(root, "a b/#1.java", Run.JOB);
        JsonNode run = Run.of("check", root, "--format", "sarif").sarif();
        JsonNode result = run.at("/results/0");
        assertThat(result.at("/locations/0/physicalLocation").toString())
                .startsWith(
                        "{\"artifactLocation\":{\"uri\":\"a%20b/%231.java\"},\"region\":{\"startLine\":4,\"startColumn\":30,\"endLine\":4,\"endColumn\":37},\"contextRegion\"");
        assertThat(result.get("level").asText()).isEqualTo("warning");
        assertThat(result.get("relatedLocations")).hasSize(1);
        assertThat(run.at("/tool/driver/rules")
                        .get(result.get("ruleIndex").asInt())
                        .at("/help/markdown")
                        .asText())
                .startsWith("# All rows");
    }

    @Test
    void aCleanRunStillHasItsListOfResults() throws IOException {
        assertThat(Run.of("check", root, "--format", "sarif")
                        .sarif()
                        .get("results")
                        .isArray())
                .isTrue();
    }

    @Test
    void aStoredReportRendersAsAFreshOne() throws IOException {
        Path stored = root.resolve("out/report.sarif");
        Run fresh = Run.of("check", CASES, "--sarif", stored);
        assertThat(Run.of("report", stored)).isEqualTo(fresh);
        assertThat(Run.of("report", stored, "--format", "sarif").out())
                .isEqualTo(Files.readString(stored))
                .isEqualTo(Run.of("check", CASES, "--format", "sarif").out());
    }

    @Test
    void keepsTheMostSevereResultsAndSaysWhatItCut() throws IOException {
        Path stored = root.resolve("report.sarif");
        Run.of("check", CASES, "--level", "note", "--sarif", stored);
        JsonNode run = new ObjectMapper()
                .readTree(SarifWriter.write(SarifReader.read(stored), 3))
                .at("/runs/0");
        assertThat(run.get("results"))
                .hasSize(3)
                .allMatch(result -> result.get("level").asText().equals("error"));
        assertThat(run.at("/invocations/0/toolExecutionNotifications/0/message/text")
                        .asText())
                .contains("least severe findings are left out");
    }

    @Test
    void refusesWhatIsNotAReport() throws IOException {
        assertThat(Run.of("report", Run.write(root, "cut.sarif", "{\n\"runs\": ["))
                        .err())
                .contains("cut.sarif:2: not valid JSON");
        assertThat(Run.of("report", Run.write(root, "other.json", "{}")).err()).contains("not SARIF 2.1.0");
    }

    @Test
    void annotationsEscapeWhatUsersWrote() throws IOException {
        Run.write(root, "a,b:%\n::error::.java", Run.JOB);
        List<String> lines =
                Run.of("check", root, "--format", "github").out().lines().toList();
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0))
                .startsWith(
                        "::warning file=a%2Cb%3A%25%0A%3A%3Aerror%3A%3A.java,line=4,endLine=4,col=30,endColumn=36,title=unbounded-collect::`collect`");
    }

    @Test
    void theApiGivesTheCommandsReport() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
        assertThat(Firebreak.check(root, List.of(root), Level.WARNING))
                .isEqualTo(Run.of("check", root, "--format", "sarif").out());
    }
}
