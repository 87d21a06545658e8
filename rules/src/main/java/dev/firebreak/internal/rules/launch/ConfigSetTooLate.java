package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Level;
import dev.firebreak.internal.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.CodeSettings;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.launch.Setting;
import dev.firebreak.internal.launch.SubmitOptions;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.spark.Labels;
import java.util.Set;

/** A setting is made after Spark has read it. */
public final class ConfigSetTooLate extends BuiltInRule {
    public ConfigSetTooLate() {
        super("config-set-too-late", Level.WARNING, Concern.CONFIGURATION);
    }

    private static final Set<String> DRIVER_KEYS = Texts.wordSet(
            "memory memoryOverhead memoryOverheadFactor cores extraClassPath extraJavaOptions defaultJavaOptions extraLibraryPath");

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.settings()) {
            String name = Labels.code(setting.key());
            String key = KeyCatalogue.get().current(setting.key());
            if (setting.isInCode()
                    && key.startsWith("spark.driver.")
                    && DRIVER_KEYS.contains(key.substring("spark.driver.".length()))) {
                findings.warning(
                                setting.keyPlace(),
                                name
                                        + " is set by code that already runs in the driver, whose JVM has started without it.")
                        .spelt(setting)
                        .advice("Give it to `spark-submit`, as "
                                + Labels.code(SubmitOptions.flagFor(key).orElse("--conf " + key + "=..."))
                                + ", or put it in `spark-defaults.conf`.");
            } else if (setting.source() == Setting.Source.SESSION
                    && KeyCatalogue.get().isFixedAtStart(key, launch.release())
                    && !(key.equals("spark.default.parallelism") && launch.isAtLeast(4, 1))) {
                findings.warning(
                                setting.keyPlace(),
                                name + " is read only when the session starts. Setting it on a running one "
                                        + (launch.isBefore(3, 0) && !key.startsWith("spark.sql.")
                                                ? "has no effect."
                                                : "throws an exception."))
                        .spelt(setting)
                        .advice("Set it on the builder before `getOrCreate`, or with `--conf`.");
            }
        }
        for (CodeSettings.Late late : launch.late()) {
            findings.warning(
                            late.setting().keyPlace(),
                            Labels.code(late.setting().key())
                                    + " is set on a `SparkConf` of which the context has its own copy, so it has no effect.")
                    .evidence(late.taken(), "the copy is made here")
                    .advice("Set it before the context or session is created.");
        }
    }
}
