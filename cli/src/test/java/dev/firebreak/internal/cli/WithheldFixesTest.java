package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pairs of sources that differ only in what makes a fix unsafe. */
class WithheldFixesTest {
    private static final String LARGEST = """
            import org.apache.spark._
            object Job {
              %s
              def run(sc: SparkContext) =
                sc.textFile("in").map(line => (line, line.length)).groupByKey().mapValues(_.max).saveAsTextFile("out")
            }
            """;

    @TempDir
    Path root;

    private String diffOf(String source) throws IOException {
        Run.write(root, "Job.scala", source);
        Run run = Run.of("check", root, "--diff");
        assertThat(run.status()).as(run.err()).isIn(0, 1);
        return run.out();
    }

    @Test
    void anImplicitOrderChangesWhatIsLargest() throws IOException {
        assertThat(diffOf(LARGEST.formatted("implicit val seed = 1L"))).contains("reduceByKey");
        assertThat(diffOf(LARGEST.formatted("implicit val reversed = Ordering.Int.reverse")))
                .isEmpty();
    }
}
