package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a task's write to a much-used class is reported, once a project is past the reach of one analysis. */
class LargeProjectTest {
    private static final String STATS = "class Stats {\n static long seen;\n static void count() {\n seen++;%s\n }\n}";

    @TempDir
    Path root;

    @BeforeEach
    void writeAJobAndOtherUsers() throws IOException {
        Run.write(root, "Stats.java", STATS.formatted(""));
        Run.write(
                root,
                "Job.java",
                Run.JOB.replace(".collect();", ".map(line -> { Stats.count(); return line; }).count() + Stats.seen;"));
        for (String user : List.of("First", "Second")) {
            Run.write(root, user + ".java", "class " + user + " { Stats stats; }");
        }
    }

    private void makeItLarge() throws IOException {
        Run.write(root, "Bulk.java", "class Bulk { int a; void run() {" + "a++;".repeat(90_000) + "} }");
    }

    private String check(String path) {
        return Run.of("check", "--root", root, "--format=concise", root.resolve(path))
                .out();
    }

    @Test
    void theFindingMovesToTheJobAloneAndWithItsProject() throws IOException {
        assertThat(List.of(check("."), check("Stats.java"))).allMatch(out -> out.contains("Stats.java:4:2: error"));
        makeItLarge();
        assertThat(List.of(check("."), check("Job.java")))
                .allMatch(out -> out.contains("Job.java:4:") && out.contains("closure-mutates-driver-state"));
        assertThat(check(".") + check("Stats.java")).doesNotContain("Stats.java:4:2: error");
    }

    @Test
    void aSuppressionAtTheWriteStillHolds() throws IOException {
        makeItLarge();
        Run.write(root, "Stats.java", STATS.formatted(" // firebreak:ignore closure-mutates-driver-state local only"));
        assertThat(check(".") + check("Stats.java"))
                .doesNotContain("closure-mutates-driver-state", "unused-suppression");
    }
}
