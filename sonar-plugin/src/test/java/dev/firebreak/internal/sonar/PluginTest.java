package dev.firebreak.internal.sonar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.api.Firebreak;
import dev.firebreak.api.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonar.api.Plugin;
import org.sonar.api.batch.fs.internal.TestInputFileBuilder;
import org.sonar.api.batch.rule.internal.ActiveRulesBuilder;
import org.sonar.api.batch.rule.internal.NewActiveRule;
import org.sonar.api.batch.sensor.internal.SensorContextTester;
import org.sonar.api.config.PropertyDefinition;
import org.sonar.api.impl.server.RulesDefinitionContext;
import org.sonar.api.issue.impact.SoftwareQuality;
import org.sonar.api.rule.RuleKey;
import org.sonar.api.server.profile.BuiltInQualityProfilesDefinition;
import org.sonar.api.server.rule.RulesDefinition;

class PluginTest {
    private static final String JOB = """
            class Job {
              Object run(org.apache.spark.api.java.JavaSparkContext sc) {
                sc.textFile("in").distinct().collect();
                return sc.textFile("in").collect();
              }
            }
            """;

    @TempDir
    Path base;

    private SensorContextTester context;

    @BeforeEach
    void project() throws IOException {
        context = SensorContextTester.create(base);
        context.fileSystem().setEncoding(UTF_8);
        source("core/Job.java", "java");
    }

    private void source(String path, String language) throws IOException {
        source(path, language, JOB);
    }

    private void source(String path, String language, String text) throws IOException {
        Files.createDirectories(base.resolve(path).getParent());
        Files.writeString(base.resolve(path), text);
        context.fileSystem()
                .add(new TestInputFileBuilder("project", path)
                        .setModuleBaseDir(base)
                        .setLanguage(language)
                        .setContents(text)
                        .build());
    }

    private void activate(String rule) {
        context.setActiveRules(new ActiveRulesBuilder()
                .addRule(new NewActiveRule.Builder()
                        .setRuleKey(RuleKey.of("firebreak-java", rule))
                        .build())
                .build());
    }

    private void scan() {
        new FirebreakSensor().execute(context);
    }

    @Test
    void loadsOnTheOldestApiThatItDeclares() {
        assertThat(Plugin.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath())
                .endsWith("sonar-plugin-api-" + System.getProperty("oldest.api") + ".jar");
        Plugin.Context loaded = new Plugin.Context(context.runtime());
        new FirebreakPlugin().define(loaded);
        List<?> extensions = loaded.getExtensions();
        assertThat(extensions)
                .filteredOn(PropertyDefinition.class::isInstance)
                .extracting(property -> ((PropertyDefinition) property).key())
                .containsExactly("sonar.firebreak.reportPaths", "sonar.firebreak.strict", "sonar.firebreak.skip");
    }

    @Test
    void aSkippedProjectIsNotEvenRead() throws IOException {
        Files.writeString(base.resolve("firebreak.toml"), "no such key");
        context.settings().setProperty(FirebreakPlugin.SKIP, true);
        scan();
        assertThat(context.allExternalIssues()).isEmpty();
    }

    @Test
    void eachFileIsJudgedByItsNearestSettings() throws IOException {
        source("legacy/Old.java", "java", JOB.replace("Job", "Old"));
        Files.writeString(base.resolve("legacy/firebreak.toml"), "[rules]\nunbounded-collect = \"off\"");
        scan();
        assertThat(context.allExternalIssues())
                .extracting(issue -> issue.primaryLocation().inputComponent().key())
                .containsExactly("project:core/Job.java");
    }

    @Test
    void anUncheckedFileShowsUnderAProfileThatLacksTheRule() throws IOException {
        source("core/Job.java", "java", JOB.replace(";", ""));
        activate("unbounded-collect");
        scan();
        assertThat(context.allExternalIssues())
                .singleElement()
                .matches(issue -> issue.ruleId().equals("unchecked-file"))
                .matches(issue -> issue.impacts().containsKey(SoftwareQuality.RELIABILITY));
    }

    @Test
    void aStrictScanStopsAtAnyBrokenFile() throws IOException {
        source("Draft.java", "java", "class Draft {");
        scan();
        Files.writeString(base.resolve("firebreak.toml"), "strict = true");
        assertThatThrownBy(this::scan).hasMessageContainingAll("strict", "Draft.java");
        Files.delete(base.resolve("firebreak.toml"));
        context.settings().setProperty(FirebreakPlugin.STRICT, true);
        assertThatThrownBy(this::scan).hasMessageContainingAll("strict", "Draft.java");
        Files.writeString(base.resolve("all.sarif"), Firebreak.check(base, List.of(base), Level.WARNING));
        context.settings().setProperty(FirebreakPlugin.REPORT_PATHS, "all.sarif");
        assertThatThrownBy(this::scan).hasMessageContainingAll("strict", "Draft.java");
    }

    @Test
    void definesEveryRuleForBothLanguagesAndLeavesNotesOutOfTheProfile() {
        RulesDefinition.Context rules = new RulesDefinitionContext();
        new RuleDefinitions().define(rules);
        BuiltInQualityProfilesDefinition.Context profiles = new BuiltInQualityProfilesDefinition.Context();
        new BuiltInProfiles().define(profiles);
        for (String language : List.of("java", "scala")) {
            assertThat(rules.repository("firebreak-" + language).rules())
                    .hasSameSizeAs(RuleDefinitions.rules())
                    .allMatch(rule -> rule.htmlDescription().contains("<h2>Why</h2>")
                            && rule.tags().contains("spark"));
            assertThat(profiles.profile(language, "Firebreak").rules())
                    .hasSameSizeAs(RuleDefinitions.rules().stream()
                            .filter(rule -> rule.level() != Level.NOTE)
                            .toList());
        }
    }

    @Test
    void withoutAProfileFindingsAreExternal() {
        scan();
        assertThat(context.allIssues()).isEmpty();
        assertThat(context.allExternalIssues())
                .singleElement()
                .matches(issue -> issue.ruleId().equals("unbounded-collect"));
    }

    @Test
    void withAProfileTheyAreNativeWithExactRanges() {
        activate("unbounded-collect");
        scan();
        assertThat(context.allExternalIssues()).isEmpty();
        assertThat(context.allIssues()).singleElement().satisfies(issue -> {
            assertThat(issue.primaryLocation().textRange())
                    .hasToString("Range[from [line=4, lineOffset=29] to [line=4, lineOffset=36]]");
            assertThat(issue.flows()).hasSize(1);
        });
    }

    @Test
    void theProfileDecidesExceptInFilesWithoutALanguage() throws IOException {
        source("other/Job.java", null);
        activate("unbounded-lookup");
        scan();
        assertThat(context.allIssues()).isEmpty();
        assertThat(context.allExternalIssues())
                .singleElement()
                .matches(issue -> issue.primaryLocation().inputComponent().key().endsWith("other/Job.java"));
    }

    @Test
    void reportsOfModulesAndOfTheWholeArriveOnceAndSkipExcludedFiles() throws IOException {
        Files.writeString(base.resolve("Excluded.java"), JOB);
        Files.writeString(base.resolve("all.sarif"), Firebreak.check(base, List.of(base), Level.WARNING));
        source("web/Page.java", "java");
        for (String module : List.of("core", "web")) {
            Files.writeString(
                    base.resolve(module + "/own.sarif"),
                    Firebreak.check(base.resolve(module), List.of(base.resolve(module)), Level.WARNING));
        }
        context.settings().setProperty(FirebreakPlugin.REPORT_PATHS, "al?.sarif,./**/own.sarif");
        scan();
        assertThat(context.allExternalIssues())
                .extracting(issue -> issue.primaryLocation().inputComponent().key())
                .containsExactly("project:core/Job.java", "project:web/Page.java");
    }

    @Test
    void aMissingOrMalformedReportStopsTheScan() throws IOException {
        context.settings().setProperty(FirebreakPlugin.REPORT_PATHS, "report.sarif");
        assertThatThrownBy(this::scan).hasMessageContaining("report.sarif: no such file");
        Files.writeString(base.resolve("report.sarif"), "{");
        assertThatThrownBy(this::scan).hasMessageContaining("not valid JSON");
    }
}
