package dev.firebreak.internal.rules.launch;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.catalogue.SparkRelease;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JVM refuses or ignores a flag, or a large heap has a collector that pauses long. */
public final class GcOptions extends BuiltInRule {
    public GcOptions() {
        super("gc-options", Level.ERROR, Concern.CONFIGURATION);
    }

    private static final long LARGE_HEAP = 16 * 1024;

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.written()) {
            List<String> options = launch.mayApply(setting) ? JvmFlags.in(setting) : List.of();
            // The driver's JVM has started before its code runs.
            Level refusal =
                    setting.isInCode() && setting.key().startsWith("spark.driver.") ? Level.WARNING : Level.ERROR;
            List<String> gone = options.stream()
                    .filter(option -> launch.jdk() >= 17 && JvmFlags.GONE.containsKey(JvmFlags.name(option)))
                    .toList();
            List<String> collectors = JvmFlags.collectors(options);
            long heap = launch.mebibytes(
                            setting.key().startsWith("spark.driver.") ? "spark.driver.memory" : "spark.executor.memory")
                    .orElse(0L);
            if (!gone.isEmpty()) {
                SparkVersion release = launch.release();
                boolean isIgnored = options.contains("-XX:+IgnoreUnrecognizedVMOptions")
                        || release == null
                        || SparkRelease.nearest(release).ignoresUnknownFlags();
                findings.report(
                                isIgnored ? Level.WARNING : refusal,
                                setting.valuePlace(),
                                "This job runs on JDK 17 or later, which no longer has " + listed(gone, ", ")
                                        + (isIgnored
                                                ? ". From 3.3 on Spark has the JVM pass over such flags, so they do nothing; any other JVM refuses to start."
                                                : ", and refuses to start."))
                        .within(launch)
                        .advice(replacements(gone, collectors));
            } else if (collectors.size() > 1) {
                findings.report(
                                refusal,
                                setting.valuePlace(),
                                listed(collectors, " and ")
                                        + " select different collectors, so the JVM refuses to start.")
                        .within(launch)
                        .advice("Keep one of them.");
            } else if (heap >= LARGE_HEAP
                    && collectors.stream()
                            .anyMatch(option -> List.of("UseParallelGC", "UseSerialGC", "UseConcMarkSweepGC")
                                    .contains(JvmFlags.name(option)))) {
                findings.note(
                                setting.valuePlace(),
                                listed(collectors, "") + " can stop a heap of " + ByteSizes.flag(heap)
                                        + " for long enough to miss heartbeats.")
                        .within(launch)
                        .advice("Try `-XX:+UseG1GC` in its place.");
            }
        }
    }

    /** A second collector would stop the JVM, so none is advised beside one that stays. */
    private static String replacements(List<String> gone, List<String> collectors) {
        boolean keepsCollector = !gone.containsAll(collectors);
        return Stream.concat(
                        Stream.of(gone.size() == 1 ? "Remove it." : "Remove them."),
                        gone.stream()
                                .map(option -> requireNonNull(JvmFlags.GONE.get(JvmFlags.name(option))))
                                .filter(advice ->
                                        advice.startsWith("Use") && !(keepsCollector && advice.contains("G1"))))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static String listed(List<String> options, String separator) {
        return options.stream().map(Labels::code).collect(Collectors.joining(separator));
    }
}
