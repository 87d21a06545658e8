package dev.firebreak.internal.launch.catalogue;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One release line.
 *
 * @param options those of {@code spark-submit} that take a value
 * @param ignoresUnknownFlags whether Spark tells the JVM to pass over flags that it does not have
 * @param libraries the version of each conflict-prone library that it ships unrelocated
 */
public record SparkRelease(
        SparkVersion version,
        Set<String> options,
        Set<String> switches,
        int leastJdk,
        boolean ignoresUnknownFlags,
        Map<String, String> libraries) {
    private static final List<String> LIBRARIES = List.of("Guava", "protobuf", "Jackson", "Netty");
    private static final List<SparkRelease> ALL =
            Tables.rows("releases.tsv", 9).stream().map(SparkRelease::read).toList();

    private static SparkRelease read(List<String> row) {
        Map<String, String> libraries = new HashMap<>();
        for (int i = 0; i < LIBRARIES.size(); i++) {
            if (!row.get(5 + i).isEmpty()) {
                libraries.put(LIBRARIES.get(i), row.get(5 + i));
            }
        }
        return new SparkRelease(
                Tables.version(row.get(0)),
                Texts.wordSet(row.get(1).replace(',', ' ')),
                Texts.wordSet(row.get(2).replace(',', ' ')),
                Integer.parseInt(row.get(3)),
                Boolean.parseBoolean(row.get(4)),
                libraries);
    }

    public static SparkRelease oldest() {
        return ALL.get(0);
    }

    public static SparkRelease newest() {
        return ALL.get(ALL.size() - 1);
    }

    /** Null for the newest. */
    static @Nullable SparkVersion after(SparkVersion version) {
        return ALL.stream()
                .map(SparkRelease::version)
                .filter(later -> !version.isAtLeast(later))
                .findFirst()
                .orElse(null);
    }

    /** The newest in the catalogue that is no later; the oldest for any before that. */
    public static SparkRelease nearest(SparkVersion version) {
        return ALL.stream()
                .filter(release -> version.isAtLeast(release.version()))
                .reduce((earlier, later) -> later)
                .orElse(oldest());
    }
}
