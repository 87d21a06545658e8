package dev.firebreak.internal.builds;

import dev.firebreak.internal.settings.SparkVersion;
import dev.firebreak.internal.source.Span;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One module of a build.
 *
 * @param fatJar what makes a jar with the dependencies in it; null if nothing does
 * @param relocated the packages that are renamed in that jar; an empty one stands for any
 * @param javaRelease the least JDK that its classes need; 0 where that is not known
 */
public record Build(
        Tool tool,
        String path,
        List<Dependency> dependencies,
        @Nullable Span fatJar,
        List<String> relocated,
        int javaRelease,
        @Nullable SparkVersion release) {
    /** What reads the file. */
    public enum Tool {
        MAVEN,
        SBT,
        GRADLE
    }

    static Build of(
            Tool tool,
            String path,
            List<Dependency> dependencies,
            @Nullable Span fatJar,
            List<String> relocated,
            int javaRelease) {
        return new Build(
                tool,
                path,
                dependencies,
                fatJar,
                relocated,
                javaRelease,
                dependencies.stream()
                        .filter(Dependency::isSpark)
                        .sorted(Comparator.comparing(Dependency::isOnCluster).reversed())
                        .flatMap(spark -> SparkVersion.parse(spark.version()).stream())
                        .findFirst()
                        .orElse(null));
    }

    public Build runningOn(@Nullable SparkVersion stated) {
        return stated == null || dependencies.stream().noneMatch(Dependency::isSpark)
                ? this
                : new Build(tool, path, dependencies, fatJar, relocated, javaRelease, stated);
    }

    /** Of a text such as {@code 17} or {@code 1.8}; else 0. */
    static int javaRelease(String written) {
        return written.matches("[1-9][0-9]") ? Integer.parseInt(written) : 0;
    }

    public boolean relocates(String packageName) {
        return relocated.stream()
                .anyMatch(pattern -> packageName.startsWith(pattern) || pattern.startsWith(packageName));
    }
}
