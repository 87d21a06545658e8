package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizeTest {
    @TempDir
    Path root;

    private final Random random = new Random(1);

    @Test
    void theClusterComesFromTheSettingsAndOptionsReplaceItsKeys() throws IOException {
        Run unknown = Run.of("size", "--root", root, "--nodes", 6);
        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.err()).contains("give --nodes, --cores and --memory");
        Run.write(
                root,
                "firebreak.toml",
                "[rules]\nour-own-rule = \"off\"\n[cluster]\nnodes = 10\ncores = 16\nmemory = \"64Gi\"\n");
        assertThat(Run.of("size", "--root", root).out()).startsWith("29 executors of 5 cores and 19g");
        assertThat(Run.of("size", "--root", root, "--nodes", 6, "--memory", "32GiB")
                        .out())
                .startsWith("17 executors of 5 cores and 9g");
    }

    @Test
    void largeNodesGetAHeapThatNeedsNoExcuse() {
        assertThat(Run.of("size", "--root", root, "--nodes", 4, "--cores", 8, "--memory", "512Gi")
                        .out())
                .startsWith("7 executors of 3 cores and 63g")
                .contains("kept under 64g")
                .doesNotContain("firebreak:ignore");
    }

    @Test
    void checkWarnsAboutNoPlan() throws IOException {
        int planned = 0;
        int excused = 0;
        for (int i = 0; i < 600; i++) {
            Path project = root.resolve("project" + i);
            List<Object> command = describe(anyCluster(), project);
            Run plan = Run.of(command.toArray());
            if (plan.status() != 0) {
                assertThat(plan.err()).containsPattern("too small|needs Spark 3.0");
                continue;
            }
            if (command.contains("conf")) {
                Run.write(project, "spark-defaults.conf", plan.out());
            } else {
                Run.write(project, "run.sh", plan.out().split("\n\n", -1)[1] + " app.jar\n");
            }
            assertThat(Run.of("check", project).out())
                    .as("%s%n%s", command, plan.out())
                    .startsWith("No findings in 1 file");
            planned++;
            excused += plan.out().contains("firebreak:ignore") ? 1 : 0;
        }
        assertThat(planned).isGreaterThan(400);
        assertThat(excused).isBetween(1, planned / 4);
    }

    private Map<String, Object> anyCluster() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("nodes", oneOf(1, 2, 4, 10, 63, 500));
        facts.put("cores", oneOf(2, 3, 4, 8, 12, 16, 32, 48, 96));
        facts.put("memory", oneOf(3, 8, 16, 61, 128, 256, 768, 2048) + "Gi");
        facts.put("manager", oneOf("yarn", "kubernetes", "standalone"));
        perhaps(facts, "reserve-cores", 0, 2);
        perhaps(facts, "reserve-memory", "512m", "8g");
        perhaps(facts, "executor-cores", 1, 2, 4, 8, 9, 16);
        perhaps(facts, "overhead-factor", 0.01, 0.05, 0.2, 0.4);
        perhaps(facts, "off-heap", "512m", "4g");
        perhaps(facts, "input-size", "1g", "240g", "20t");
        return facts;
    }

    /** Puts the facts in the project's settings or in the command, which it returns. */
    private List<Object> describe(Map<String, Object> facts, Path project) throws IOException {
        List<Object> command = new ArrayList<>(List.of("size", "--root", project, "--format", oneOf("conf", "text")));
        if (random.nextBoolean()) {
            command.add("--dynamic");
        }
        StringBuilder settings = new StringBuilder();
        if (random.nextBoolean()) {
            settings.append("spark-version = \"" + oneOf("2.4", "3.0", "3.3", "3.5", "4.0") + "\"\n");
        }
        if (random.nextBoolean()) {
            settings.append("[cluster]\n");
            facts.forEach((key, value) ->
                    settings.append(key + " = " + (value instanceof String ? "\"" + value + "\"" : value) + "\n"));
        } else {
            facts.forEach((key, value) -> command.addAll(List.of("--" + key, value)));
        }
        Run.write(project, "firebreak.toml", settings.toString());
        return command;
    }

    private void perhaps(Map<String, Object> facts, String key, Object... values) {
        if (random.nextInt(4) == 0) {
            facts.put(key, oneOf(values));
        }
    }

    private Object oneOf(Object... values) {
        return values[random.nextInt(values.length)];
    }
}
