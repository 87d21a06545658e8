package dev.firebreak.internal.cli;

import static dev.firebreak.internal.cli.EventLog.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import com.ning.compress.lzf.LZFOutputStream;
import dev.firebreak.internal.cli.EventLog.Task;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4BlockOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xerial.snappy.SnappyOutputStream;

/** Event logs in the forms that they come in. */
class EventLogTest {
    private static final String BROUGHT = "It brought 30 MiB to the driver, 30% of `spark.driver.maxResultSize`";

    @TempDir
    Path root;

    @TempDir
    Path logs;

    @BeforeEach
    void writeTheJob() throws IOException {
        Run.write(root, "Job.java", Run.JOB);
    }

    private Run check(Path log) {
        return Run.of("check", "--root", root, "--level=note", "--event-log", log);
    }

    private static byte[] packed(String codec, byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out =
                switch (codec) {
                    case "zstd" -> new ZstdOutputStream(packed);
                    case "lz4" -> new LZ4BlockOutputStream(packed);
                    case "snappy" -> new SnappyOutputStream(packed);
                    case "lzf" -> new LZFOutputStream(packed);
                    case "gzip" -> new GZIPOutputStream(packed);
                    default -> packed;
                }) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "zstd", "lz4", "snappy", "lzf", "gzip"})
    void readsEachCodecWhateverTheName(String codec) throws IOException {
        Run run = check(Files.write(
                logs.resolve("app-1"),
                packed(codec, EventLog.collecting(30 * MIB).bytes())));
        assertThat(run.out()).contains(BROUGHT);
        assertThat(run.err()).doesNotContain("log");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "zstd", "lz4", "snappy", "lzf", "gzip"})
    void keepsWhatCameBeforeACut(String codec) throws IOException {
        EventLog log = new EventLog().job("collect", "Job.java:4", List.of(Task.returning(30 * MIB)));
        for (int i = 0; i < 20_000; i++) {
            log.add("{'Event':'com.vendor.Beat','n':" + i * 7919L + "}");
        }
        byte[] whole = packed(codec, log.ended().bytes());
        Run run = check(Files.write(logs.resolve("app-1.inprogress"), Arrays.copyOf(whole, whole.length * 2 / 3)));
        assertThat(run.out()).contains(BROUGHT);
        assertThat(run.err()).contains("cut short");
    }

    @Test
    void aJobThatHadNotFinishedLowersNoFinding() throws IOException {
        List<String> lines = EventLog.collecting(100).lines();
        Run run = check(Files.write(logs.resolve("app-1"), lines.subList(0, lines.size() - 3)));
        assertThat(run.out()).contains("warning", "at least 100 bytes");
    }

    @Test
    void joinsARolledLogInTheOrderOfItsNumbers() throws IOException {
        List<String> lines = EventLog.collecting(30 * MIB).lines();
        Path rolled = Files.createDirectory(logs.resolve("eventlog_v2_app-1"));
        Files.write(rolled.resolve("events_9_app-1"), lines.subList(0, 5));
        Files.write(rolled.resolve("events_10_app-1"), lines.subList(5, lines.size()));
        Files.createFile(rolled.resolve("appstatus_app-1"));
        Run run = check(logs);
        assertThat(run.out()).contains(BROUGHT);
        assertThat(run.err()).doesNotContain("log");
    }

    @Test
    void ofSeveralAttemptsTheLargestCounts() throws IOException {
        EventLog.collecting(30 * MIB).writeTo(logs.resolve("app-1_1"));
        EventLog.collecting(100).writeTo(logs.resolve("app-1_2"));
        Run.write(logs, "stdout", "hello\n");
        Run run = check(logs);
        assertThat(run.out()).contains(BROUGHT);
        assertThat(run.err()).contains("stdout is not a Spark event log", "skipped");
    }

    @Test
    void refusesWhatIsNoLog() throws IOException {
        Run text = check(Run.write(logs, "driver.log", "26/01/01 INFO SparkContext: Running\n"));
        assertThat(text.status()).isEqualTo(2);
        assertThat(text.err()).contains("driver.log is not a Spark event log");
        assertThat(check(logs).err()).contains("holds no Spark event log");
        assertThat(check(logs.resolve("gone")).err()).contains("cannot read the event log");
    }

    @Test
    void namesALineThatIsTooLongOrDamagedAndGoesOn() throws IOException {
        Run run = check(new EventLog()
                .add("{'Event':'com.vendor.Plan','plan':'" + "x".repeat(33 << 20) + "'}")
                .add("{'Event':'SparkListenerTaskEnd','Stage ID':")
                .job("collect", "Job.java:4", List.of(Task.returning(30 * MIB)))
                .ended()
                .writeTo(logs.resolve("app-1")));
        assertThat(run.out()).contains("at least 30 MiB");
        assertThat(run.err())
                .contains("app-1:4: the line is longer than the limit of 32 MiB", "app-1:5: not valid JSON");
    }

    @Test
    void leavesOutACallSiteThatSeveralCallsCouldBe() throws IOException {
        Run.write(root, "copy/Job.java", Run.JOB);
        Run run = check(EventLog.collecting(30 * MIB).writeTo(logs.resolve("app-1")));
        assertThat(run.out()).contains("unbounded-collect").doesNotContain("measured");
        assertThat(run.err()).contains("0 match no line and 1 match several");
    }

    @Test
    void saysWhenTheLogIsOfOtherCode() throws IOException {
        Run run = check(new EventLog()
                .job("collect", "Job.java:2", List.of(Task.returning(100)))
                .job("count", "\\u001b[2JOther.java:4", List.of(Task.returning(100)))
                .ended()
                .writeTo(logs.resolve("app-1")));
        assertThat(run.out()).contains("warning").doesNotContain("measured");
        assertThat(run.err())
                .contains("2 match no line", "seems to come from other code")
                .doesNotContain("\u001b");
    }

    @Test
    void showsProgressOnATerminalAlone() throws IOException {
        Path log = EventLog.collecting(100)
                .add("{'Event':'com.vendor.Plan','plan':'" + "x".repeat(9 << 20) + "'}")
                .writeTo(logs.resolve("app-1"));
        assertThat(Run.on(true, "check", "--root", root, "--event-log", log).err())
                .contains("Reading event logs: 44%");
        assertThat(check(log).err()).doesNotContain("Reading");
    }
}
