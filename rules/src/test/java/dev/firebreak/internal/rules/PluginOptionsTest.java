package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.Rule;
import dev.firebreak.api.RuleOption;
import dev.firebreak.api.RuleTester;
import dev.firebreak.api.SparkApplication;
import dev.firebreak.api.SparkFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin's options reach it from a folder's settings, for code and for launches. */
class PluginOptionsTest {
    private static final RuleOption<String> BANNED = RuleOption.text("banned", "scratch");
    private static final RuleOption<Boolean> LAUNCHES = RuleOption.flag("launches", false);
    private static final String JOB = """
            class Job(sc: org.apache.spark.SparkContext) {
              sc.textFile("in").saveAsTextFile("scratch") // clean: banned-text
              sc.textFile("in").saveAsTextFile("trial") // expect: banned-text
            }
            """;
    private static final String SCRIPT = """
            spark-submit --class Other --conf spark.app.name=trial job.jar # expect: banned-text
            """;

    @TempDir
    Path folder;

    private static final class BannedText implements Rule {
        @Override
        public String id() {
            return "banned-text";
        }

        @Override
        public String title() {
            return "A banned text is used";
        }

        @Override
        public Level level() {
            return Level.WARNING;
        }

        @Override
        public List<RuleOption<?>> options() {
            return List.of(BANNED, LAUNCHES);
        }

        @Override
        public void check(SparkFile file, Findings findings) {
            file.calls().stream()
                    .flatMap(call -> call.arguments().stream())
                    .filter(argument -> argument.text().orElse("").equals(file.option(BANNED)))
                    .forEach(argument -> findings.report(level(), argument.location(), title()));
        }

        @Override
        public void check(SparkApplication application, Findings findings) {
            if (application.option(LAUNCHES)) {
                application.settings().stream()
                        .filter(setting -> setting.value().orElse("").equals(application.option(BANNED)))
                        .forEach(setting -> findings.report(level(), setting.valueLocation(), title()));
            }
        }
    }

    private void verifyUnder(String options) throws IOException {
        Checks.write(folder, "Job.scala", JOB);
        Checks.write(folder, "run.sh", SCRIPT);
        Checks.write(folder, "firebreak.toml", "[rules]\nbanned-text = { " + options + " }\n");
        RuleTester.verify(new BannedText(), folder);
    }

    @Test
    void aTextAndAFlagAreRead() throws IOException {
        verifyUnder("banned = \"trial\", launches = true");
    }

    @Test
    void anOptionThatIsNotGivenHasItsStandardValue() {
        assertThatThrownBy(() -> verifyUnder("banned = \"trial\""))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("run.sh")
                .hasMessageNotContaining("Job.scala");
    }
}
