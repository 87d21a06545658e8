package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.catalogue.ValueType;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.submit.Databricks;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A setting has a value that Spark refuses. */
public final class InvalidConfigValue extends BuiltInRule {
    public InvalidConfigValue() {
        super("invalid-config-value", Level.ERROR, Concern.CONFIGURATION);
    }

    private static final long LEAST_HEAP = 450 * ByteSizes.MIB;
    private static final int MAX_PORT = 65_535;
    private static final Pattern COMMENT = Pattern.compile("\\s#");
    private static final Pattern SPACED_COMMENT = Pattern.compile("\\s#+\\s");
    private static final Pattern FREE_TEXT =
            Pattern.compile("(?i)app\\.name$|description|callerContext|\\.tags$|\\.annotation\\.|password|secret");

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.written()) {
            String value = setting.value();
            if (value == null) {
                continue;
            }
            if (setting.source() == Setting.Source.FILE
                    && COMMENT.matcher(value).find()) {
                comment(setting, value, launch, findings);
            } else if (Databricks.isItsOwn(setting)) {
                findings.warning(
                                setting.valuePlace(),
                                "Only Databricks accepts `auto` for " + Labels.code(setting.key())
                                        + ", and nothing here shows that the job runs there. Apache Spark throws an exception.")
                        .within(launch)
                        .advice("Give a number, unless the job runs on Databricks.");
            } else if (launch.mayApply(setting) || setting.source() == Setting.Source.FILE) {
                // A shared file is wrong for every job that does not replace the value.
                String key = KeyCatalogue.get().current(setting.key());
                KeyCatalogue.get()
                        .complaint(key, value, launch.release())
                        .or(() -> special(key, value.trim(), setting, launch))
                        .ifPresent(wanted -> findings.error(
                                        setting.valuePlace(),
                                        Labels.code(setting.key()) + " cannot be " + Labels.code(value.trim())
                                                + "; the job fails when Spark reads it.")
                                .within(launch)
                                .advice("It must be " + wanted + "."));
            }
        }
        ConflictingSettings.report(launch, findings);
    }

    /** A name or a password may have a {@code #} in it. */
    private static void comment(Setting setting, String value, Launch launch, Drafts findings) {
        if (FREE_TEXT.matcher(setting.key()).find()) {
            return;
        }
        boolean isRefused = launch.mayApply(setting)
                && KeyCatalogue.get()
                        .complaint(KeyCatalogue.get().current(setting.key()), value, launch.release())
                        .isPresent();
        if (isRefused || SPACED_COMMENT.matcher(value).find() || value.trim().matches("\\S+\\s+#\\D.*")) {
            findings.report(
                            isRefused ? Level.ERROR : Level.WARNING,
                            setting.valuePlace(),
                            "A comment after a value is part of it, so " + Labels.code(setting.key()) + " is "
                                    + Labels.code(value) + ".")
                    .advice("Move the comment to a line of its own.");
        }
    }

    /** What Spark checks elsewhere than in a key's declaration. */
    private static Optional<String> special(String key, String value, Setting setting, Launch launch) {

        return Optional.ofNullable(
                switch (key) {
                    case "spark.executor.memory" -> executorMemory(value, setting, launch);
                    case "spark.driver.memory" -> driverMemory(value, setting, launch);
                    case "spark.shuffle.manager" ->
                        value.equalsIgnoreCase("hash") && !launch.isBefore(2, 0)
                                ? "`sort`, which is the default: the hash shuffle was removed in Spark 2.0"
                                : null;
                    case "spark.kryoserializer.buffer.max" ->
                        setting.mebibytes().orElse(0L) >= 2048 ? "less than 2048m" : null;
                    case "spark.memory.fraction" ->
                        ValueType.FRACTION.complaint(value).orElse(null);
                    case "spark.scheduler.mode" -> setting.is("FIFO") || setting.is("FAIR") ? null : "`FIFO` or `FAIR`";
                    case "spark.io.compression.codec" ->
                        value.contains(".")
                                        || Stream.of("lz4", "lzf", "snappy", "zstd")
                                                .anyMatch(setting::is)
                                ? null
                                : "one of lz4, lzf, snappy and zstd, or a codec's class";
                    case "spark.ui.port" ->
                        setting.whole().filter(port -> port > MAX_PORT).isPresent() ? "at most " + MAX_PORT : null;
                    case "spark.executor.cores", "spark.task.cpus", "spark.sql.shuffle.partitions" ->
                        setting.whole().orElse(1L) < 1 ? "at least 1" : null;
                    case "spark.executor.extraJavaOptions" -> executorOptions(value);
                    case "spark.driver.extraJavaOptions", "spark.yarn.am.extraJavaOptions" ->
                        !setting.isInCode()
                                        && JvmFlags.in(setting).stream().anyMatch(option -> option.startsWith("-Xmx"))
                                ? "free of `-Xmx`; set " + Labels.code(key.replace("extraJavaOptions", "memory"))
                                : null;
                    default -> null;
                });
    }

    private static boolean isTooSmall(String heap, Launch launch) {
        return ByteSizes.parse(heap, 1).filter(bytes -> bytes < LEAST_HEAP).isPresent() && !launch.isBefore(1, 6);
    }

    private static @Nullable String executorMemory(String value, Setting setting, Launch launch) {
        if (!isTooSmall(value, launch)) {
            return null;
        }
        return setting.whole().isPresent()
                ? "given with a unit, such as `" + value + "m`: Spark's check at start-up reads a bare number as bytes"
                : "at least 450m";
    }

    private static @Nullable String driverMemory(String value, Setting setting, Launch launch) {
        if (setting.isInCode()) {
            return null;
        }
        boolean isSmall = isTooSmall(value, launch);
        if (isSmall && setting.whole().isEmpty()) {
            return "at least 450m";
        }
        boolean isRefusedByJvm = isSmall || value.matches("(?i).*[kmgt]b");
        return launch.isClientMode() && isRefusedByJvm
                ? "a size that `-Xmx` accepts, such as `4g`, since it goes there unchanged"
                : null;
    }

    private static @Nullable String executorOptions(String value) {
        if (value.contains("-Xmx")) {
            return "free of `-Xmx`; set `spark.executor.memory`";
        }
        return value.contains("-Dspark") ? "free of `-Dspark` properties; set them as Spark settings" : null;
    }
}
