package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --plugin} and {@code --classpath}. */
class JarsTest {
    private static final String RULE = """
            import dev.firebreak.api.*;
            public class Own implements Rule {
              public String id() { return "no-big-actions"; }
              public String title() { return "An action on unbounded data"; }
              public Level level() { return Level.ERROR; }
              public void check(SparkFile file, Findings findings) {
                for (SparkCall call : file.calls()) {
                  if (call.isAction() && call.inputSize() == SparkCall.Size.UNBOUNDED) {
                    findings.report(level(), call.location(), call.method() + " on " + call.api()).advice("Ask first.");
                  }
                }
              }
            }
            """;

    @TempDir
    Path work;

    @TempDir
    Path root;

    /** Compiled against the released API, so that each test also shows that such a plugin still runs. */
    private Path jar(String name, String source) throws IOException {
        return jar(name, source, "../analyzer-core/src/released/api-abe27d4.jar");
    }

    private Path jar(String name, String source, String classpath) throws IOException {
        Path classes = work.resolve("classes");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-cp",
                                classpath,
                                "-d",
                                classes.toString(),
                                Run.write(work, name + ".java", source).toString()))
                .isZero();
        Run.write(classes, "META-INF/services/dev.firebreak.api.Rule", name);
        Path jar = work.resolve("own.jar");
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."))
                .isZero();
        return jar;
    }

    @Test
    void runsAUsersRule() throws IOException {
        Path jar = jar("Own", RULE);
        Run.write(root, "Job.java", Run.JOB);
        assertThat(Run.of("check", root, "--plugin", jar).out())
                .contains("Job.java:4:30: error: collect on RDD [no-big-actions]", "help: Ask first.");
        assertThat(Run.of("rules", "--plugin", jar).out()).contains("An action on unbounded data");
    }

    @Test
    void theManualsExampleWorks() throws IOException {
        String source = blockOfManual("java");
        Path jar = jar("TooManyPartitions", source, System.getProperty("java.class.path"));
        Run.write(root, "Job.java", Run.JOB.replace(".collect()", ".repartition(8 * 500)"));
        assertThat(Run.of("check", root, "--plugin", jar).out()).contains("4000 partitions", "[too-many-partitions]");
        Run.write(root, "firebreak.toml", blockOfManual("toml"));
        assertThat(Run.of("check", root, "--plugin", jar).status()).isZero();
    }

    private static String blockOfManual(String language) throws IOException {
        String fromStart = Files.readString(Path.of("../docs/plugins.md")).split("```" + language + "\n", 2)[1];
        return fromStart.substring(0, fromStart.indexOf("```"));
    }

    @Test
    void aSuppressionOfARuleThatIsNotLoadedDoesNotFailTheRun() throws IOException {
        Run.write(root, "Job.java", "// firebreak:ignore no-big-actions asked\nclass Job {}");
        Run run = Run.of("check", root, "--level", "note");
        assertThat(run.out()).contains("no rule `no-big-actions` is loaded");
        assertThat(run.status()).isZero();
    }

    @Test
    void aRuleThatThrowsIsNamedAndTheOthersRun() throws IOException {
        Path jar = jar(
                "Own", RULE.replace("for (Spark", "if (true) throw new IllegalStateException(\"boom\"); for (Spark"));
        Run.write(root, "Job.java", Run.JOB);
        Run run = Run.of("check", root, "--plugin", jar);
        assertThat(run.err())
                .contains("Job.java:4: the rule no-big-actions failed", "boom")
                .doesNotContain("\tat ");
        assertThat(run.out()).contains("[unbounded-collect]");
        assertThat(Run.of("check", root, "--plugin", jar, "--debug").err()).contains("\tat Own.check");
    }

    @Test
    void refusesAJarWithoutRulesAndATakenId() throws IOException {
        assertThat(Run.of("rules", "--plugin", Run.write(work, "text.jar", "text"))
                        .err())
                .contains("has no rules");
        assertThat(Run.of("rules", "--plugin", jar("Own", RULE.replace("no-big-actions", "unbounded-collect")))
                        .err())
                .contains("already a rule");
    }

    @Test
    void theClasspathGivesTypesThatTheSourceDoesNot() throws IOException {
        Path jar = jar("Bag", "package lib; public class Bag extends java.util.HashSet<String> {}");
        Run.write(root, "Job.java", """
                class Job {
                  Object run(org.apache.spark.api.java.JavaRDD<lib.Bag> bags) {
                    return bags.reduce((a, b) -> { a.addAll(b); return a; });
                  }
                }
                """);
        assertThat(Run.of("check", root).status()).isZero();
        assertThat(Run.of("check", root, "--classpath", jar).out()).contains("[prefer-tree-reduce]");
        assertThat(Run.of("check", root, "--classpath", work.resolve("classes")).out())
                .contains("[prefer-tree-reduce]");
    }
}
