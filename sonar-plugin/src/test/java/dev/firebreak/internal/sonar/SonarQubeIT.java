package dev.firebreak.internal.sonar;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.firebreak.api.Firebreak;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.SarifReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs under {@code -Psonarqube}. */
class SonarQubeIT {
    private static final Path DEMO = Path.of("../test-fixtures/demo");

    @Test
    void theDemoFailsTheGateAndItsMendedCopyPasses(@TempDir Path work) throws IOException, InterruptedException {
        Path report =
                Files.writeString(work.resolve("demo.sarif"), Firebreak.check(DEMO, List.of(DEMO), Level.WARNING));
        List<Alert> alerts = SarifReader.read(report).alerts();
        try (Server server = new Server(work)) {
            server.awaitUp();
            assertThat(server.scan("demo", DEMO)).contains("QUALITY GATE STATUS");
            assertThat(issues(server))
                    .containsExactlyInAnyOrderElementsOf(alerts.stream()
                            .map(alert -> describe("external_firebreak", alert))
                            .toList());

            server.call("POST", "qualitygates/create?name=Spark");
            server.call(
                    "POST",
                    "qualitygates/create_condition?gateName=Spark&metric=software_quality_reliability_issues&op=GT&error=0");
            server.call("POST", "qualitygates/select?gateName=Spark&projectKey=demo");
            for (String language : RuleDefinitions.LANGUAGES) {
                server.call(
                        "POST",
                        "qualityprofiles/add_project?project=demo&qualityProfile=Firebreak&language=" + language);
            }
            assertThat(server.scan("demo", DEMO, "firebreak.reportPaths=" + report))
                    .contains("QUALITY GATE STATUS: FAILED");
            assertThat(issues(server))
                    .containsExactlyInAnyOrderElementsOf(alerts.stream()
                            .map(alert -> describe(repositoryFor(alert.place().path()), alert))
                            .toList());
            assertThat(server.call("GET", "rules/show?key=firebreak-scala:unbounded-lookup")
                            .toString())
                    .contains("<h2>Why</h2>", "RELIABILITY", "15min");

            assertThat(server.scan("demo", DEMO, "firebreak.reportPaths=gone.sarif"))
                    .contains("gone.sarif: no such file", "EXECUTION FAILURE");
            assertThat(server.scan("demo", Path.of(DEMO + "-mended"))).contains("QUALITY GATE STATUS: PASSED");
            assertThat(issues(server)).isEmpty();
        }
    }

    private static String repositoryFor(String path) {
        return path.endsWith(".java")
                ? "firebreak-java"
                : path.endsWith(".scala") ? "firebreak-scala" : "external_firebreak";
    }

    private static String describe(String repository, Alert alert) {
        return repository + ":" + alert.ruleId() + " demo:" + alert.place().label() + " with "
                + alert.evidence().size();
    }

    private static List<String> issues(Server server) throws IOException, InterruptedException {
        List<String> found = new ArrayList<>();
        for (JsonNode issue : server.call("GET", "issues/search?components=demo&resolved=false&ps=500")
                .get("issues")) {
            if (issue.get("rule").asText().contains("firebreak")) {
                found.add(issue.get("rule").asText() + " "
                        + issue.get("component").asText() + ":" + issue.get("line") + ":"
                        + (issue.at("/textRange/startOffset").asInt() + 1) + " with "
                        + issue.get("flows").size());
            }
        }
        return found;
    }
}
