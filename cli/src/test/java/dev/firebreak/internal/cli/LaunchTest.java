package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaunchTest {
    @TempDir
    Path root;

    @Test
    void thePlannersFlagsPassTheRulesOnThatCluster() throws IOException {
        Run size = Run.of("size", "--nodes", 10, "--cores", 16, "--memory", "64g", "--input-size", "1t");
        assertThat(size.out())
                .contains(
                        "--num-executors 29",
                        "--executor-cores 5",
                        "--executor-memory 19g",
                        "19549 MiB fits",
                        "Tiny",
                        "Fat",
                        "spark.sql.shuffle.partitions=8192");
        Run.write(root, "firebreak.toml", "[cluster]\nnodes = 10\ncores = 16\nmemory = \"64g\"\ninput-size = \"1t\"\n");
        Run.write(root, "run.sh", size.out().split("\n\n")[1] + " app.jar\n");
        assertThat(Run.of("check", root, "--level", "note").out()).startsWith("No findings in 1 file");
        Run.write(root, "run.sh", "spark-submit --executor-memory 60g app.jar\n");
        assertThat(Run.of("check", root).out())
                .contains("error: An executor needs 67,584 MiB", "29 executors of 5 cores and 19g");
    }

    @Test
    void aPlanComesAsSettingsOrJsonOrIsRefused() throws IOException {
        assertThat(Run.of(
                                "size",
                                "--nodes",
                                6,
                                "--cores",
                                16,
                                "--memory",
                                "64g",
                                "--dynamic",
                                "--spark-version",
                                "2.4",
                                "--format",
                                "conf")
                        .out())
                .containsPattern("maxExecutors +17\n")
                .containsPattern("spark.shuffle.service.enabled +true")
                .doesNotContain("instances");
        assertThat(new ObjectMapper()
                        .readTree(Run.of("size", "--nodes", 6, "--cores", 16, "--memory", "64g", "--format", "json")
                                .out())
                        .get("executors")
                        .asInt())
                .isEqualTo(17);
        Run refused = Run.of("size", "--nodes", 1, "--cores", 1, "--memory", "64g");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("too small: a node has 0 cores");
        assertThat(Run.of("size", "--nodes", 1, "--cores", 4, "--memory", "64").err())
                .contains("--memory must be a whole number with a unit");
    }

    @Test
    void commentsSuppressInScriptsSettingsAndBuilds() throws IOException {
        Run.write(
                root,
                "run.sh",
                "# firebreak:ignore executor-sizing measured\nspark-submit \\\n  --executor-cores 16 app.jar\n");
        Run.write(
                root, "a.properties", "# firebreak:ignore obsolete-config-key old cluster\nspark.shuffle.spill=true\n");
        Run.write(root, "pom.xml", """
            <project><dependencies>
              <dependency><groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId><version>3.5.1</version></dependency>
              <!-- firebreak:ignore mixed-spark-versions known -->
              <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>3.1.1</version></dependency>
            </dependencies></project>
            """);
        assertThat(Run.of("check", root).out()).startsWith("No findings in 3 files; 3 suppressed");
    }

    @Test
    void aScriptsLineEndsAreJudgedAsAShellWould() throws IOException {
        Run.write(
                root,
                "windows.sh",
                "#!/bin/sh\r\nspark-submit \\\r\n --executor-cores 16 a.jar\r\nspark-submit b.jar\r\n");
        Run.write(root, "bin/spaced", "#!/usr/bin/env bash\nspark-submit \\ \n  --master yarn a.jar\n");
        Run.write(root, "NOTES", "spark-submit -master yarn\n");
        assertThat(Run.of("check", root).out())
                .containsOnlyOnce("Windows line ends")
                .contains(
                        "windows.sh:3:19: warning",
                        "bin/spaced:2:14: error: This backslash",
                        "2 errors, 1 warning in 2 files");
    }

    @Test
    void oneCauseInABuildGivesOneFindingWithAdviceThatItsPluginCanFollow() throws IOException {
        Run.write(root, "pom.xml", """
            <project><dependencies>
              <dependency><groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId><version>3.5.1</version></dependency>
              <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>3.5.1</version></dependency>
              <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>33.0.0-jre</version></dependency>
            </dependencies><build><plugins><plugin>
              <artifactId>maven-assembly-plugin</artifactId>
              <configuration><descriptorRefs><descriptorRef>jar-with-dependencies</descriptorRef></descriptorRefs></configuration>
            </plugin></plugins></build></project>
            """);
        assertThat(Run.of("check", root).out())
                .containsOnlyOnce("[spark-not-provided]")
                .contains("`spark-sql` goes in too", "The assembly plugin cannot relocate");
    }

    @Test
    void whatTheClustersDefaultsMayMendIsNoError() throws IOException {
        String start = "spark-submit --conf spark.memory.offHeap.enabled=true ";
        Run.write(root, "run.sh", start + "a.jar\n" + start + "--conf spark.memory.offHeap.size=0g b.jar\n");
        assertThat(Run.of("check", root).out())
                .containsPattern("run.sh:1:\\d+: warning")
                .containsPattern("run.sh:2:\\d+: error");
    }

    @Test
    void anOptionAfterTheJarIsAnErrorOnlyIfTheApplicationDoesNotReadIt() throws IOException {
        Run.write(root, "Job.java", "class Job { String option = \"--jars\"; }");
        String start = "spark-submit --class Job job.jar ";
        Run.write(root, "run.sh", start + "--jars a.jar\n" + start + "--num-executors 4\n");
        assertThat(Run.of("check", root).out())
                .containsPattern("run.sh:1:\\d+: warning")
                .containsPattern("run.sh:2:\\d+: error");
    }

    @Test
    void aPomCannotReadOtherFiles() throws IOException {
        Path secret = Run.write(root, "secret.txt", "3.1.1");
        Run.write(root, "pom.xml", """
            <!DOCTYPE project [<!ENTITY other SYSTEM "%s">]>
            <project><dependencies>
              <dependency><groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId><version>3.5.1</version></dependency>
              <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>&other;</version></dependency>
            </dependencies></project>
            """.formatted(secret.toUri()));
        assertThat(Run.of("check", root, "--strict").status()).isZero();
        Run.write(root, "pom.xml", "<project>\n<dependencies>\n</project>");
        assertThat(Run.of("check", root).err()).contains("pom.xml:3: cannot be parsed");
    }
}
