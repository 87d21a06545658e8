package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One module of a build.
 *
 * @param fatJar null if it makes none
 * @param javaRelease the least JDK that its classes need; 0 where that is not known
 */
public record Build(
        Tool tool,
        String path,
        List<Dependency> dependencies,
        @Nullable FatJar fatJar,
        int javaRelease,
        @Nullable SparkVersion release,
        Usage usage) {
    /** What reads the file. */
    public enum Tool {
        MAVEN,
        SBT,
        GRADLE
    }

    static Build of(Tool tool, String path, List<Dependency> dependencies, @Nullable FatJar fatJar, int javaRelease) {
        return new Build(
                tool,
                path,
                dependencies,
                fatJar,
                javaRelease,
                dependencies.stream()
                        .filter(Dependency::isSpark)
                        .sorted(Comparator.comparing(Dependency::isOnCluster).reversed())
                        .flatMap(spark -> SparkVersion.parse(spark.version()).stream())
                        .findFirst()
                        .orElse(null),
                Usage.UNKNOWN);
    }

    public Build runningOn(@Nullable SparkVersion stated) {
        return stated == null || dependencies.stream().noneMatch(Dependency::isSpark)
                ? this
                : new Build(tool, path, dependencies, fatJar, javaRelease, stated, usage);
    }

    Build usedAs(JarStarts starts, Usages usages) {
        if (dependencies.stream().noneMatch(Dependency::isSpark)) {
            return this;
        }
        FatJar started = fatJar == null ? null : fatJar.started(starts.of(this));
        return new Build(tool, path, dependencies, started, javaRelease, release, usages.of(this));
    }

    /** Of a text such as {@code 17} or {@code 1.8}; else 0. */
    static int javaRelease(String written) {
        return written.matches("[1-9][0-9]") ? Integer.parseInt(written) : 0;
    }
}
