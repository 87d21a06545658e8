package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.api.Git;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run leaves unchecked, and how it says so. */
class CoverageTest {
    private static final String BROKEN = Run.JOB.replace("collect()", "collect(");

    @TempDir
    Path root;

    @Test
    void anUnparsedSparkFileFailsUntilItIsBaselinedSuppressedOrOff() throws IOException {
        Run.write(root, "Job.java", BROKEN);
        Run run = Run.of("check", root);
        assertThat(run.out()).contains("[unchecked-file]", "Job.java:4", "it cannot be parsed");
        assertThat(run.status()).isEqualTo(1);
        assertThat(Run.of("check", root, "--strict").status()).isEqualTo(2);
        assertThat(Run.of("check", root, "--ignore", "unchecked-file").status()).isZero();
        Path baseline = root.resolve("base.sarif");
        Run.of("check", root, "--write-baseline", baseline);
        assertThat(Run.of("check", root, "--baseline", baseline).status()).isZero();
        Run.write(root, "Job.java", "// firebreak:ignore-file unchecked-file a template\n" + BROKEN);
        assertThat(Run.of("check", root).out()).startsWith("No findings in 1 file; 1 suppressed");
    }

    @Test
    void onlyBrokenFilesThatConcernSparkAreFindings() throws IOException {
        Run.write(root, "Job.java", Run.JOB.replace("collect", "count"));
        Run.write(root, "User.java", "class User { Job job;");
        Run.write(root, "Other.java", "class Other { java.util.Scanner sc;");
        Run.write(root, "a/pom.xml", "<project><artifactId>spark-core_2.12</project>");
        Run.write(root, "b/pom.xml", "<project><artifactId>web</project>");
        Run.write(root, "run.sh", "spark-submit \0 a.jar");
        Run run = Run.of("check", root, "--format", "concise");
        assertThat(run.out().lines().map(line -> line.split(":")[0]))
                .containsExactly("User.java", "a/pom.xml", "run.sh");
        assertThat(run.err()).contains("Other.java:1: cannot be parsed", "b/pom.xml");
    }

    @Test
    void aStrictRunMustCheckSomething() throws IOException {
        Path notes = Run.write(root, "job.py", "");
        Run run = Run.of("check", notes);
        assertThat(run.err()).contains("job.py: skipped: Firebreak does not read this kind of file");
        assertThat(run.status()).isZero();
        assertThat(Run.of("check", notes, "--strict").status()).isEqualTo(2);
        Run.write(root, "firebreak.toml", "strict = true\n");
        assertThat(Run.of("check", root).status()).isEqualTo(2);
        assertThat(Run.of("check", notes).status()).isZero();
    }

    @Test
    void patternsLeaveOutFilesAndRulesAndIdleOnesAreNamed() throws IOException {
        Run.write(root, "old/Job.java", Run.JOB);
        Run.write(root, "gen/Job.java", Run.JOB);
        Run.write(root, "new/Job.java", Run.JOB);
        Run.write(root, "firebreak.toml", """
                include = ["*.java", "*.jav"]
                exclude = ["legacy/"]
                [rules]
                unbounded-collect = { exclude = ["old/", "older/"] }
                """);
        Run run = Run.of("check", root, "--exclude", "gen/", "--exclude", "made/", "--format", "concise");
        assertThat(run.out()).startsWith("new/Job.java").hasLineCount(1);
        assertThat(run.err())
                .contains("`*.jav`", "`legacy/`", "`older/`", "`made/`", "1 test or excluded file skipped")
                .doesNotContain("`*.java`", "`old/`", "`gen/`");
    }

    @Test
    void modulesAndPackagesAreNotTakenForOutputOrTests() throws IOException {
        Run.write(root, "pom.xml", "<project/>");
        Run.write(root, "target/pom.xml", "<project/>");
        String[] sources = {
            "target/src/main/java/A.java", "x/out/src/B.java", "y/src/it/unibo/C.java", "y/src/testbed/D.java"
        };
        String[] others = {"target/target/classes/E.java", "src/it/java/F.java", "src/testFixtures/java/G.java"};
        for (String[] paths : new String[][] {sources, others}) {
            for (String path : paths) {
                Run.write(root, path, Run.JOB);
            }
        }
        Run run = Run.of("check", root, "--format", "concise");
        assertThat(run.out().lines().map(line -> line.split(":")[0])).containsExactly(sources);
        assertThat(run.err()).contains("2 test or excluded files skipped, 1 build folder skipped");
    }

    @Test
    void whatGitTracksIsSource() throws Exception {
        Run.write(root, "pom.xml", "<project/>");
        Run.write(root, "out/Job.java", Run.JOB);
        Run.write(root, "src/main/java/build/Job.java", Run.JOB);
        try (Git git = Git.init().setDirectory(root.toFile()).call()) {
            git.add().addFilepattern(".").call();
        }
        Run.write(root, ".gitignore", "build/\n");
        Run.write(root, "target/Job.java", Run.JOB);
        assertThat(Run.of("check", root, "--format", "concise").out().lines().map(line -> line.split(":")[0]))
                .containsExactly("out/Job.java", "src/main/java/build/Job.java");
    }

    @Test
    void aLinkedSourceIsReportedOnce() throws IOException {
        Files.createSymbolicLink(root.resolve("Alias.java"), Run.write(root, "Job.java", Run.JOB));
        assertThat(Run.of("check", root, "--format", "concise").out())
                .startsWith("Job.java")
                .hasLineCount(1);
    }
}
