package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpoiltKeysTest {
    @TempDir
    Path root;

    @Test
    void aByteOrderMarkCostsTheFirstKeyUntilItIsFixed() throws IOException {
        Path file = Run.write(root, "spark-defaults.conf", "\uFEFFspark.executor.memory 8g\nspark.executor.cores 4\n");
        assertThat(asSparkReads(file)).doesNotContainKey("spark.executor.memory");
        assertThat(Run.of("check", root).out())
                .contains("spark-defaults.conf:1:1: warning", "byte-order mark", "[unknown-config-key]", "1 warning");
        assertThat(Run.of("check", root, "--fix", "--unsafe-fixes").status()).isZero();
        assertThat(asSparkReads(file)).containsEntry("spark.executor.memory", "8g");
    }

    @Test
    void aMarkBeforeACommentOrInAnApplicationsOwnFileIsLeftAlone() throws IOException {
        Run.write(root, "spark-defaults.conf", "\uFEFF# Sizes\nspark.executor.memory 8g\n");
        Run.write(root, "job.conf", "\uFEFFspark.executor.memory = 8g\n");
        assertThat(Run.of("check", root).out()).startsWith("No findings in 2 files");
    }

    private static Properties asSparkReads(Path file) throws IOException {
        Properties read = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            read.load(reader);
        }
        return read;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "“spark.executor.memory=4g” | spark.executor.memory=4g",
                "‘spark.executor.memory=4g’ | spark.executor.memory=4g",
                "”spark.executor.memory=4g” | spark.executor.memory=4g",
                "“spark.driver.extraJavaOptions=-Da=1 -Db=2” | \"spark.driver.extraJavaOptions=-Da=1 -Db=2\"",
                "“spark.executor.memory=4g” --conf “spark.executor.cores=4” | spark.executor.memory=4g --conf spark.executor.cores=4",
                "“spark.executor.memory=4g | “spark.executor.memory=4g"
            })
    void bothTypographicQuotesAreMendedOrNeither(String pasted, String mended) throws IOException {
        Path script = Run.write(root, "run.sh", "spark-submit --conf " + pasted + " app.jar\n");
        Run.of("check", root, "--fix", "--unsafe-fixes");
        assertThat(Files.readString(script)).isEqualTo("spark-submit --conf " + mended + " app.jar\n");
    }
}
