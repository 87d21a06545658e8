package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.source.Span;
import java.util.List;

/**
 * A jar with the dependencies in it.
 *
 * @param place what makes it
 * @param canRelocate whether that is able to rename packages
 * @param relocated the packages that are renamed; an empty one stands for any
 */
public record FatJar(Span place, boolean canRelocate, List<String> relocated, Start start) {
    /** How the jar is started, from the least sign of a JVM of its own to the surest. */
    public enum Start {
        /** On Spark's classpath. */
        SUBMITTED,
        DOUBTFUL,
        /** By plain {@code java}, so that it must hold all that it needs. */
        ALONE
    }

    FatJar(Span place, boolean canRelocate, List<String> relocated) {
        this(place, canRelocate, relocated, Start.SUBMITTED);
    }

    FatJar started(Start how) {
        return new FatJar(place, canRelocate, relocated, how);
    }

    public boolean relocates(String packageName) {
        return relocated.stream()
                .anyMatch(pattern -> packageName.startsWith(pattern) || pattern.startsWith(packageName));
    }
}
