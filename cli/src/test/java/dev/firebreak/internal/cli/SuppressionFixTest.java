package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuppressionFixTest {
    private static final String IDLE = "object Job {\n  def a = 1 // firebreak:ignore unbounded-collect small\n}\n";

    @TempDir
    Path root;

    private String fixed(String path, String text) throws IOException {
        Path file = Run.write(root, path, text);
        Run.of("check", root, "--fix");
        return Files.readString(file);
    }

    @Test
    void commentsGoWithoutATrace() throws IOException {
        assertThat(fixed("Job.java", """
            // firebreak:ignore-file prefer-tree-reduce old

            import org.apache.spark.api.java.*;
            class Job {
              boolean run(JavaSparkContext sc) {
                // firebreak:ignore unbounded-collect small
                sc.textFile("a").take(1); // firebreak:ignore count-for-emptiness cheap
                sc.textFile("b").take(/* firebreak:ignore prefer-tree-reduce */ 2);
                // firebreak:ignore prefer-tree-reduce, count-for-emptiness, partitioner-lost cheap
                return sc.textFile("c").count() == 0;
              }
            }
            """)).isEqualTo("""
            import org.apache.spark.api.java.*;
            class Job {
              boolean run(JavaSparkContext sc) {
                sc.textFile("a").take(1);
                sc.textFile("b").take(2);
                // firebreak:ignore count-for-emptiness cheap
                return sc.textFile("c").count() == 0;
              }
            }
            """);
    }

    @Test
    void anAnnotationKeepsItsOtherStrings() throws IOException {
        assertThat(fixed("Job.java", """
            class Job {
              @SuppressWarnings("firebreak:unbounded-collect")
              void a() {}
              @SuppressWarnings({"unchecked", "firebreak:unbounded-collect"})
              void b(@SuppressWarnings("firebreak:partitioner-lost") int x) {}
            }
            """)).isEqualTo("""
            class Job {
              void a() {}
              @SuppressWarnings({"unchecked"})
              void b(int x) {}
            }
            """);
        assertThat(
                        fixed(
                                "B.scala",
                                "object B {\r\n  @SuppressWarnings(Array(\"firebreak:unbounded-collect\"))\r\n  def a = 1\r\n}"))
                .isEqualTo("object B {\r\n  def a = 1\r\n}");
    }

    @Test
    void scriptsAndSettingsFilesAreFixed() throws IOException {
        String comment = "# firebreak:ignore unknown-config-key old\n";
        assertThat(fixed("run.sh", comment + "spark-submit --class A a.jar " + comment))
                .isEqualTo("spark-submit --class A a.jar\n");
        assertThat(fixed("spark-defaults.conf", comment + "spark.executor.memory 4g\n"))
                .isEqualTo("spark.executor.memory 4g\n");
    }

    @Test
    void oneThatMayBeNeededStays() throws IOException {
        Path file = Run.write(root, "Job.scala", IDLE);
        Run.of("check", root, "--fix", "--select", "unused-suppression");
        assertThat(file).hasContent(IDLE);

        Path broken = Run.write(root, "Caller.java", "class {");
        assertThat(fixed("Job.scala", IDLE)).isEqualTo(IDLE);
        Files.delete(broken);

        String misspelt = IDLE.replace("collect", "colect");
        assertThat(fixed("Job.scala", misspelt)).isEqualTo(misspelt);
        assertThat(fixed("Job.scala", IDLE)).isEqualTo("object Job {\n  def a = 1\n}\n");
    }
}
