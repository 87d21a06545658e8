package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.Location;
import dev.firebreak.api.Rule;
import dev.firebreak.api.RuleOption;
import dev.firebreak.api.RuleTester;
import dev.firebreak.api.SparkAccess;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkCapture;
import dev.firebreak.api.SparkFile;
import dev.firebreak.api.SparkSetting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** What a plugin can ask, through the helper that plugins test themselves with. */
class PublicApiTest {
    private static final RuleOption<List<String>> WANTED = RuleOption.texts("wanted", "none");
    private static final String JOB = """
            import org.apache.spark.sql._
            class Job(spark: SparkSession) {
              val files = 40 * 100
              def run(days: Seq[String], floor: Int): Unit = { // clean: probe
                spark.conf.set("spark.sql.shuffle.partitions", "64")
                val trips = spark.read.format("CSV").options(Map("Header" -> "true")).load("in/" + "trips")
                val long = trips.filter(_.getInt(0) > floor)
                for (day <- days) long.repartition(files).write.mode(SaveMode.Overwrite).option("sep", day).json(day)
              }
            }
            """;

    private record Probe(BiConsumer<SparkFile, Findings> look) implements Rule {
        @Override
        public String id() {
            return "probe";
        }

        @Override
        public String title() {
            return "A probe";
        }

        @Override
        public Level level() {
            return Level.WARNING;
        }

        @Override
        public List<RuleOption<?>> options() {
            return List.of(WANTED);
        }

        @Override
        public void check(SparkFile file, Findings findings) {
            look.accept(file, findings);
        }
    }

    private static SparkFile job(String settings) {
        List<SparkFile> seen = new ArrayList<>();
        RuleTester.verify(
                new Probe((file, findings) -> seen.add(file)), Map.of("Job.scala", JOB, "firebreak.toml", settings));
        return seen.get(0);
    }

    private static SparkCall call(String method) {
        return job("").calls().stream()
                .filter(call -> call.method().equals(method))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void argumentsHaveTheirConstantValues() {
        assertThat(call("repartition").arguments().get(0).whole()).contains(4000L);
        assertThat(call("filter").arguments().get(0).constant()).isEmpty();
    }

    @Test
    void aCallKnowsItsNeighboursLoopAndCaptures() {
        SparkCall filter = call("filter");
        assertThat(filter.inputs().get(0).producers())
                .extracting(SparkCall::method)
                .containsExactly("load");
        assertThat(filter.output().orElseThrow().consumers())
                .extracting(SparkCall::method)
                .containsExactly("repartition");
        assertThat(filter.captures()).extracting(SparkCapture::name).containsExactly("floor");
        assertThat(filter.loop()).isEmpty();
        assertThat(call("repartition").loop().map(Location::line)).contains(8);
    }

    @Test
    void readsAndWritesHaveTheirFormatsAndOptions() {
        SparkAccess read = job("").reads().get(0);
        assertThat(List.of(
                        read.format(),
                        read.target(),
                        read.options().get("header").text()))
                .map(Optional::orElseThrow)
                .containsExactly("csv", "in/trips", "true");
        assertThat(read.hasAllOptions()).isTrue();
        SparkAccess write = job("").writes().get(0);
        assertThat(List.of(write.format(), write.mode()))
                .map(Optional::orElseThrow)
                .containsExactly("json", "overwrite");
        assertThat(write.target()).isEmpty();
        assertThat(write.options().get("sep").text()).isEmpty();
    }

    @Test
    void settingsAreThoseThatTakeEffect() {
        assertThat(job("").applications()
                        .get(0)
                        .setting("spark.sql.shuffle.partitions")
                        .flatMap(SparkSetting::value))
                .contains("64");
    }

    @Test
    void optionsComeFromTheSettingsFile() {
        assertThat(job("").option(WANTED)).containsExactly("none");
        assertThat(job("[rules]\nprobe = { wanted = [\"a\", \"b\"] }").option(WANTED))
                .containsExactly("a", "b");
        assertThatThrownBy(() -> job("[rules]\nprobe = { wanded = [] }")).hasMessageContaining("did you mean `wanted`");
    }

    @Test
    void theTesterFailsOnAMissedMarkerAndOnAStrayFinding() {
        assertThatThrownBy(() -> RuleTester.verify(
                        new Probe((file, findings) -> findings.report(
                                Level.WARNING, file.reads().get(0).call().location(), "Stray.")),
                        Map.of("Job.scala", JOB.replace("clean:", "expect:"))))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Job.scala:4: marked expect: probe, but got []")
                .hasMessageContaining("unexpected probe: Stray.");
    }

    @Test
    void fourOfOurOwnRulesNeedNothingMore() throws IOException {
        for (String name : List.of(
                "driver/UnboundedLookup",
                "shuffles/records/HeavyCachedRecords",
                "shuffles/records/JavaSerialization",
                "shuffles/records/Records",
                "launch/HardcodedMaster")) {
            assertThat(Files.readAllLines(Path.of("src/main/java/dev/firebreak/internal/rules", name + ".java")))
                    .noneMatch(line -> line.startsWith("import") && line.contains(".internal."));
        }
    }
}
