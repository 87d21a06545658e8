package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only the workers have large stacks, so nothing else may follow a tree by recursion. */
class LongChainTest {
    private static final long SMALL_STACK = 300 << 10;

    @Test
    void aFindingAtTheEndOfALongChainIsReportedFromASmallStack(@TempDir Path root) throws Exception {
        Run.write(root, "Job.java", Run.JOB.replace(".collect()", "\n.map(line -> line)".repeat(2000) + ".collect()"));
        FutureTask<Run> check = new FutureTask<>(() -> Run.of("check", "--root", root, "--format=sarif"));
        new Thread(null, check, "small", SMALL_STACK).start();
        assertThat(check.get().sarif().path("results"))
                .map(result -> result.path("ruleId").asText())
                .containsExactly("unbounded-collect");
    }
}
