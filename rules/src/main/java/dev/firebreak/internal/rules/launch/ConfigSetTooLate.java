package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.submit.CodeSettings;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.launch.submit.SubmitOptions;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A setting is made after Spark has read it. */
public final class ConfigSetTooLate extends BuiltInRule {
    public ConfigSetTooLate() {
        super("config-set-too-late", Level.WARNING, Concern.CONFIGURATION);
    }

    private static final Pattern TEST_CODE = Pattern.compile("(?:Test(?:s|ing)?|Fixtures?)(?![a-z])[^/]*$");
    private static final String REFUSAL = "spark.sql.legacy.setCommandRejectsSparkCoreConfs";
    private static final Set<String> DRIVER_KEYS = Texts.wordSet(
            "memory memoryOverhead memoryOverheadFactor cores extraClassPath extraJavaOptions defaultJavaOptions extraLibraryPath");

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        driverKeys(launch, findings);
        launch.settings().stream()
                .filter(setting -> setting.source() == Setting.Source.SESSION && !isDrivers(setting))
                .forEach(setting -> sessionKey(setting, launch, findings));
        launch.late().stream()
                .collect(Collectors.groupingBy(CodeSettings.Late::taken, LinkedHashMap::new, Collectors.toList()))
                .forEach((taken, late) -> {
                    List<Setting> settings =
                            late.stream().map(CodeSettings.Late::setting).toList();
                    report(
                                    Level.WARNING,
                                    settings,
                                    " is set on a `SparkConf` of which the context has its own copy, so it has no effect.",
                                    findings)
                            .evidence(taken, "the copy is made here")
                            .advice(
                                    "Set it before the context or session is created. It then takes effect, so check its value.");
                });
    }

    private static boolean isDrivers(Setting setting) {
        String key = KeyCatalogue.get().current(setting.key());
        return key.startsWith("spark.driver.") && DRIVER_KEYS.contains(key.substring("spark.driver.".length()));
    }

    private static void driverKeys(Launch launch, Drafts findings) {
        launch.settings().stream()
                .filter(setting ->
                        setting.isInCode() && setting.source() != Setting.Source.ANOTHER_DRIVER && isDrivers(setting))
                .collect(Collectors.groupingBy(
                        setting -> setting.keyPlace().path(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(
                        settings -> report(
                                        isLocalTest(launch, settings.get(0)) ? Level.NOTE : Level.WARNING,
                                        settings,
                                        " is set by code that already runs in the driver, whose JVM has started without it.",
                                        findings)
                                .advice(
                                        "Give " + flags(settings)
                                                + " to `spark-submit`, or use `spark-defaults.conf`. A program that plain `java` starts needs the JVM's own options."));
    }

    /** The test runner starts that JVM, and there is no command to move the setting to. */
    private static boolean isLocalTest(Launch launch, Setting setting) {
        return launch.isLocal() && TEST_CODE.matcher(setting.keyPlace().path()).find();
    }

    private static String flags(List<Setting> settings) {
        return settings.stream()
                .map(setting -> KeyCatalogue.get().current(setting.key()))
                .distinct()
                .map(key -> Labels.code(SubmitOptions.flagFor(key).orElse("--conf " + key + "=...")))
                .collect(Collectors.joining(" and "));
    }

    private static void sessionKey(Setting setting, Launch launch, Drafts findings) {
        KeyCatalogue keys = KeyCatalogue.get();
        String key = keys.current(setting.key());
        if (!keys.isFixedAtStart(key, launch.release())
                || (key.equals("spark.default.parallelism") && launch.isAtLeast(4, 1))) {
            return;
        }
        boolean refusesCoreKeys = launch.get(REFUSAL).map(own -> own.is("true")).orElse(true);
        String outcome = launch.release() == null && refusesCoreKeys
                ? "throws an exception or has no effect."
                : "has no effect.";
        if (keys.isRefusedBySession(key, launch.release(), refusesCoreKeys)) {
            outcome = "throws an exception.";
        }
        report(
                        Level.WARNING,
                        List.of(setting),
                        " is read only when the session starts. Setting it on a running one " + outcome,
                        findings)
                .advice("Set it on the builder before the first `getOrCreate`, or with `--conf`.");
    }

    /** At the first of the settings that are late for one reason. */
    private static Draft report(Level level, List<Setting> settings, String reason, Drafts findings) {
        Setting first = settings.get(0);
        Draft finding = findings.report(level, first.keyPlace(), Labels.code(first.key()) + reason);
        settings.forEach(setting -> finding.evidence(setting.keyPlace(), Labels.code(setting.key()) + " is as late")
                .spelt(setting));
        return finding;
    }
}
