package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.api.Git;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinceTest {
    private static final String TWICE = Run.JOB.replace("return", "sc.textFile(\"in\").collect();\nreturn");

    @TempDir
    Path root;

    private Git git;

    @BeforeEach
    void branchOffOneOldFinding() throws Exception {
        git = Git.init().setDirectory(root.toFile()).setInitialBranch("main").call();
        Run.write(root, "Job.java", Run.JOB);
        commit();
        git.checkout().setCreateBranch(true).setName("work").call();
    }

    @AfterEach
    void close() {
        git.close();
    }

    private String commit() throws Exception {
        git.add().addFilepattern(".").call();
        return git.commit().setMessage("Change").setSign(false).call().name();
    }

    private Run since(String ref) {
        return Run.of("check", root, "--since", ref, "--format", "concise");
    }

    @Test
    void onlyASecondCopyIsNewAndTheIndexStaysAsItIs() throws Exception {
        Run.write(root, "Job.java", "// A comment.\n" + Run.JOB);
        byte[] index = Files.readAllBytes(root.resolve(".git/index"));
        assertThat(since("main").status()).isZero();
        assertThat(since("main").err()).contains("1 not new");
        Run.write(root, "Job.java", TWICE);
        assertThat(since("main").out()).hasLineCount(1);
        assertThat(root.resolve(".git/index")).hasBinaryContent(index);
    }

    @Test
    void aBaselineAndTheMergeBaseDoNotEachExcuseACopy() throws Exception {
        Path baseline = root.resolve("base.sarif");
        Run.of("check", root, "--write-baseline", baseline);
        Run.write(root, "Job.java", TWICE);
        assertThat(Run.of("check", root, "--since", "main", "--baseline", baseline)
                        .status())
                .isEqualTo(1);
    }

    @Test
    void whatTheOtherBranchMendedSinceIsNotNew() throws Exception {
        git.checkout().setName("main").call();
        Run.write(root, "Job.java", Run.JOB.replace("collect", "count"));
        commit();
        git.checkout().setName("work").call();
        assertThat(since("main").status()).isZero();
    }

    @Test
    void aMovedFileIsFollowedAndAnUnlikeOneIsNot() throws Exception {
        Files.delete(root.resolve("Job.java"));
        Run.write(root, "jobs/firebreak.toml", "");
        Run.write(root, "jobs/Task.java", Run.JOB.replace("Job", "Task"));
        assertThat(since("main").status()).isZero();
        Run.write(
                root,
                "jobs/Task.java",
                Run.JOB.replace("Job", "Task").replace("run", "go").replace("return", "return /* all */"));
        assertThat(since("main").status()).isEqualTo(1);
    }

    @Test
    void aChangeIsBlamedForWhatItCausesInAnotherFile() throws Exception {
        Run.write(root, "Rate.java", "class Rate implements java.io.Serializable { int of(String s) { return 1; } }");
        Run.write(root, "Use.java", """
                import org.apache.spark.api.java.*;
                class Use {
                  static long run(JavaSparkContext sc) {
                    Rate rate = new Rate();
                    return sc.textFile("in").map(s -> rate.of(s)).count();
                  }
                }
                """);
        String before = commit();
        Run.write(root, "Rate.java", "class Rate { int of(String s) { return 1; } }");
        assertThat(since(before).out()).startsWith("Use.java:5").hasLineCount(1);
    }

    @Test
    void anUnknownRefAndAShallowCloneAreExplained() throws Exception {
        for (String ref : new String[] {"nope", "--fix", "-h", "a b", "main~9", "", "0".repeat(40)}) {
            Run run = since(ref);
            assertThat(run.err()).contains("cannot compare with `" + ref + "`: no branch, tag or commit");
            assertThat(run.status()).isEqualTo(2);
        }
        Run.write(root, "Job.java", TWICE);
        String head = commit();
        Run.write(root, ".git/shallow", head + "\n");
        assertThat(since("main").err()).contains("shallow", "fetch-depth: 0");
    }
}
