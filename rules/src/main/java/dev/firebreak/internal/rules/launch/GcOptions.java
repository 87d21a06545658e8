package dev.firebreak.internal.rules.launch;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Level;
import dev.firebreak.internal.catalogue.SparkRelease;
import dev.firebreak.internal.launch.JvmFlags;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.launch.Setting;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.settings.ByteSizes;
import dev.firebreak.internal.settings.SparkVersion;
import dev.firebreak.internal.spark.Labels;
import java.util.List;
import java.util.stream.Collectors;

/** The JVM refuses or ignores a flag, or a large heap has a collector that pauses long. */
public final class GcOptions extends BuiltInRule {
    public GcOptions() {
        super("gc-options", Level.ERROR, Concern.CONFIGURATION);
    }

    private static final long LARGE_HEAP = 16 * 1024;

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        for (Setting setting : launch.written()) {
            List<String> options = JvmFlags.in(setting);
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
                                isIgnored ? Level.WARNING : Level.ERROR,
                                setting.valuePlace(),
                                "This job runs on JDK 17 or later, which no longer has " + listed(gone, ", ")
                                        + (isIgnored
                                                ? ". From 3.3 on Spark has the JVM pass over such flags, so they do nothing; any other JVM refuses to start."
                                                : ", and refuses to start."))
                        .within(launch)
                        .advice(requireNonNull(JvmFlags.GONE.get(JvmFlags.name(gone.get(0)))));
            } else if (collectors.size() > 1) {
                findings.error(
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
                        .advice("Try `-XX:+UseG1GC`.");
            }
        }
    }

    private static String listed(List<String> options, String separator) {
        return options.stream().map(Labels::code).collect(Collectors.joining(separator));
    }
}
