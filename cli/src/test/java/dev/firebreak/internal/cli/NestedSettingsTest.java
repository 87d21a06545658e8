package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NestedSettingsTest {
    @TempDir
    Path root;

    private Path jobs;
    private Path job;

    @BeforeEach
    void repositoryWithOneNestedProject() throws IOException {
        Files.createDirectory(root.resolve(".git"));
        job = Run.write(root, "jobs/Job.java", Run.JOB);
        jobs = job.getParent();
        Run.write(jobs, "firebreak.toml", "baseline = \"base.sarif\"\n");
        assertThat(Run.of("check", jobs, "--write-baseline", jobs.resolve("base.sarif"))
                        .status())
                .isZero();
    }

    @Test
    void aFileKeepsItsBaselineWhateverElseIsNamed() throws IOException {
        Path other = Run.write(root, "Makefile", "all:\n");
        for (Run run : new Run[] {
            Run.of("check", job),
            Run.of("check", job, other),
            Run.of("check", root),
            Run.of("check", "--root", root, jobs),
            Run.of("check", "--root", root, jobs, "--baseline", jobs.resolve("base.sarif"))
        }) {
            assertThat(run.out()).isEqualTo("No findings in 1 file; 1 in the baseline.\n");
            assertThat(run.status()).isZero();
        }
    }

    @Test
    void pathsStartAtTheRunsRootOrTheRepository() {
        assertThat(Run.of("check", jobs, "--no-baseline", "--format=concise").out())
                .startsWith("Job.java:4:");
        assertThat(Run.of("check", root, "--no-baseline", "--format=concise").out())
                .startsWith("jobs/Job.java:4:");
        assertThat(Run.of("check", jobs, "--no-baseline", "--format=concise", "--paths-from-repository")
                        .out())
                .startsWith("jobs/Job.java:4:");
    }

    @Test
    void eachProjectHasItsOwnFailingLevelAndStrictness() throws IOException {
        Run.write(jobs, "firebreak.toml", "fail-on = \"never\"\n");
        Run.write(root, "firebreak.toml", "strict = true\n");
        Run.write(jobs, "Broken.java", "class Broken {");
        assertThat(Run.of("check", root).status()).isZero();
        assertThat(Run.of("check", root, "--fail-on", "warning").status()).isEqualTo(1);
        Run.write(root, "Job.java", Run.JOB);
        assertThat(Run.of("check", root).status()).isEqualTo(1);
        assertThat(Run.of("check", root, "--fail-on", "never").status()).isZero();
        Run.write(root, "Broken.java", "class Broken {");
        assertThat(Run.of("check", root).status()).isEqualTo(2);
    }

    @Test
    void writingOneProjectsBaselineWritesEachOnesOwn() throws IOException {
        Run.write(root, "firebreak.toml", "baseline = \"top.sarif\"\n");
        Run.write(root, "Top.java", Run.JOB.replace("Job", "Top"));
        Run.write(jobs, "More.java", Run.JOB.replace("Job", "More"));
        Run.of("check", root, "--write-baseline", root.resolve("top.sarif"));
        assertThat(root.resolve("top.sarif")).content().contains("Top.java").doesNotContain("More.java");
        assertThat(jobs.resolve("base.sarif")).content().contains("\"More.java\"", "\"Job.java\"");
        assertThat(Run.of("check", root).out()).isEqualTo("No findings in 3 files; 3 in the baseline.\n");
    }

    @Test
    void fixesFollowTheNearestSettings() throws IOException {
        String idle = "class A {} // firebreak:ignore unbounded-collect\n";
        Run.write(root, "firebreak.toml", "[rules]\nunused-suppression = \"off\"\n");
        Path outer = Run.write(root, "A.java", idle);
        Path inner = Run.write(jobs, "A.java", idle);
        assertThat(Run.of("check", root, "--diff").out())
                .contains("--- a/jobs/A.java")
                .doesNotContain("a/A.java");
        Run.of("check", root, "--fix");
        assertThat(outer).hasContent(idle);
        assertThat(inner).hasContent("class A {}");
    }

    @Test
    void aWrongNestedFileIsNamed() throws IOException {
        Run.write(jobs, "firebreak.toml", "strict = 1\n");
        assertThat(Run.of("check", root).err()).contains("jobs/firebreak.toml:1: `strict` must be true or false");
    }

    @Test
    void staleEntriesAreCountedWhereLookedForAndPrunedWithoutAddingAny() throws IOException {
        Files.writeString(job, Run.JOB.replace("collect", "count"));
        Path more = Run.write(jobs, "More.java", Run.JOB.replace("Job", "More"));
        assertThat(Run.of("check", root).out()).contains("1 stale in the baseline");
        assertThat(Run.of("check", more).out()).doesNotContain("stale");
        assertThat(Run.of("check", root, "--ignore", "unbounded-collect").out()).doesNotContain("stale");
        Run.of("check", more, "--prune-baseline");
        assertThat(jobs.resolve("base.sarif")).content().contains("Job.java");
        assertThat(Run.of("check", root, "--prune-baseline").status()).isEqualTo(1);
        assertThat(jobs.resolve("base.sarif")).content().doesNotContain(".java");
    }

    @Test
    void rewritingDropsTheOldEntriesOfAMovedFile() throws IOException {
        Path moved = Files.move(job, Files.createDirectory(jobs.resolve("new")).resolve("Job.java"));
        Run.of("check", moved, "--write-baseline", jobs.resolve("base.sarif"));
        assertThat(jobs.resolve("base.sarif"))
                .content()
                .containsOnlyOnce("Job.java")
                .contains("new/Job.java");
    }
}
