package dev.firebreak.internal.rules.builds;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Level;
import dev.firebreak.internal.builds.Build;
import dev.firebreak.internal.builds.Dependency;
import dev.firebreak.internal.catalogue.SparkRelease;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.settings.SparkVersion;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.spark.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A fat jar holds a library that Spark's own older copy will hide. */
public final class UnshadedDependency extends BuiltInRule {
    public UnshadedDependency() {
        super("unshaded-dependency", Level.WARNING, Concern.BUILD);
    }

    /** @param parts how many leading numbers of two versions must agree for them to be compatible */
    private record Clash(String name, String group, String artifactStart, String packageName, int parts) {}

    private static final List<Clash> CLASHES = List.of(
            new Clash("Guava", "com.google.guava", "guava", "com.google.common", 1),
            new Clash("protobuf", "com.google.protobuf", "protobuf-java", "com.google.protobuf", 1),
            new Clash("Jackson", "com.fasterxml.jackson", "jackson-", "com.fasterxml.jackson", 2),
            new Clash("Netty", "io.netty", "netty-", "io.netty", 2));

    @Override
    protected void inspect(Build build, Drafts findings) {
        SparkVersion release = build.release();
        Span fatJar = build.fatJar();
        if (release == null || fatJar == null || !release.isAtLeast(2, 0)) {
            return;
        }
        for (Clash clash : CLASHES) {
            String shipped = SparkRelease.nearest(release).libraries().get(clash.name());
            for (Dependency own : shipped == null || build.relocates(clash.packageName())
                    ? List.<Dependency>of()
                    : build.dependencies()) {
                if (own.isBundled()
                        && own.group().startsWith(clash.group())
                        && own.artifact().startsWith(clash.artifactStart())
                        && isNewer(own.version(), requireNonNull(shipped), clash.parts())) {
                    findings.warning(
                                    own.place(),
                                    "The fat jar holds " + clash.name() + " " + own.version() + ", but "
                                            + (release.isAtLeast(2, 4)
                                                    ? "Spark " + release + " ships " + shipped
                                                    : "Spark 2 ships " + shipped + " or older")
                                            + ", and Spark's copy comes first on the classpath. The job fails with a `NoSuchMethodError` when it calls something newer.")
                            .evidence(own.definition(), "it is defined here")
                            .evidence(fatJar, "this makes the fat jar")
                            .advice("Relocate it: " + Labels.code(relocation(build.tool(), clash.packageName())) + ".");
                }
            }
        }
    }

    private static boolean isNewer(String version, String shipped, int parts) {
        return Arrays.compare(numbers(version, parts), numbers(shipped, parts)) > 0;
    }

    private static int[] numbers(String version, int parts) {
        return Pattern.compile("[0-9]{1,6}")
                .matcher(version)
                .results()
                .limit(parts)
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
    }

    private static String relocation(Build.Tool tool, String name) {
        return switch (tool) {
            case MAVEN ->
                "<relocation><pattern>" + name + "</pattern><shadedPattern>shaded." + name
                        + "</shadedPattern></relocation>";
            case SBT ->
                "assembly / assemblyShadeRules += ShadeRule.rename(\"" + name + ".**\" -> \"shaded." + name
                        + ".@1\").inAll";
            case GRADLE -> "relocate(\"" + name + "\", \"shaded." + name + "\")";
        };
    }
}
