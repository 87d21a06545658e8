package dev.firebreak.internal.rules.launch;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.submit.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What is known of the JVM's options. */
public final class JvmFlags {
    /** The flags that JDK 17 no longer has, each with what to use. {@code CommandLinesIT} holds them against a real one. */
    public static final Map<String, String> GONE = gone();

    private static final Set<String> COLLECTORS =
            Texts.wordSet("UseG1GC UseParallelGC UseSerialGC UseConcMarkSweepGC UseZGC UseShenandoahGC");

    private JvmFlags() {}

    private static Map<String, String> gone() {
        Map<String, String> flags = new TreeMap<>();
        Texts.words(
                        "UseConcMarkSweepGC UseParNewGC UseParallelOldGC CMSInitiatingOccupancyFraction UseCMSInitiatingOccupancyOnly CMSClassUnloadingEnabled CMSParallelRemarkEnabled CMSIncrementalMode CMSScavengeBeforeRemark")
                .forEach(flag -> flags.put(flag, "Use `-XX:+UseG1GC`."));
        Texts.words(
                        "PrintGCDateStamps PrintGCTimeStamps PrintTenuringDistribution PrintGCApplicationStoppedTime PrintGCApplicationConcurrentTime PrintHeapAtGC PrintReferenceGC PrintAdaptiveSizePolicy PrintGCCause UseGCLogFileRotation NumberOfGCLogFiles GCLogFileSize G1SummarizeConcMark")
                .forEach(flag -> flags.put(flag, "Use `-Xlog:gc*` for the collector's log."));
        Texts.words("PermSize MaxPermSize AggressiveOpts UseFastAccessorMethods")
                .forEach(flag -> flags.put(flag, "Remove it."));
        return Collections.unmodifiableMap(flags);
    }

    /** The options in a setting of Java options; none for any other setting. */
    public static List<String> in(Setting setting) {
        String value = setting.value();
        return value != null && setting.key().endsWith("JavaOptions")
                ? Texts.words(value.replace('"', ' ').replace('\'', ' '))
                : List.of();
    }

    /** The {@code Name} of {@code -XX:+Name} or {@code -XX:Name=1}; else empty. */
    public static String name(String option) {
        return option.startsWith("-XX:")
                ? option.substring("-XX:".length()).replaceFirst("^[+-]", "").replaceFirst("=.*", "")
                : "";
    }

    /** Those that are turned on, and not off again. */
    public static List<String> collectors(List<String> options) {
        return options.stream()
                .filter(option -> option.startsWith("-XX:+")
                        && COLLECTORS.contains(name(option))
                        && options.lastIndexOf(option.replace('+', '-')) < options.lastIndexOf(option))
                .distinct()
                .toList();
    }
}
