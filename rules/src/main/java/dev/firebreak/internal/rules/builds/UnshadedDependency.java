package dev.firebreak.internal.rules.builds;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.launch.builds.Build;
import dev.firebreak.internal.launch.builds.Dependency;
import dev.firebreak.internal.launch.builds.FatJar;
import dev.firebreak.internal.launch.catalogue.SparkRelease;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.spark.operations.Labels;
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
        FatJar fatJar = build.fatJar();
        if (release == null || fatJar == null || fatJar.start() == FatJar.Start.ALONE || !release.isAtLeast(2, 0)) {
            return;
        }
        boolean isHidden =
                fatJar.start() == FatJar.Start.SUBMITTED && !build.usage().comesFirst();
        for (Clash clash : CLASHES) {
            String shipped = SparkRelease.nearest(release).libraries().get(clash.name());
            if (shipped == null || fatJar.relocates(clash.packageName())) {
                continue;
            }
            List<Dependency> newer = build.dependencies().stream()
                    .filter(own -> own.isBundled()
                            && own.group().startsWith(clash.group())
                            && own.artifact().startsWith(clash.artifactStart())
                            && isNewer(own.version(), shipped, clash.parts()))
                    .toList();
            if (!newer.isEmpty()) {
                Dependency first = newer.get(0);
                Draft finding = findings.report(
                                isHidden ? Level.WARNING : Level.NOTE,
                                first.place(),
                                message(clash.name() + " " + first.version(), release, shipped))
                        .evidence(first.definition(), "it is defined here")
                        .advice(advice(build.tool(), fatJar, clash));
                newer.forEach(other -> finding.evidence(other.place(), "this is newer than Spark's too"));
                finding.evidence(fatJar.place(), "this makes the fat jar");
            }
        }
    }

    private static String message(String library, SparkVersion release, String shipped) {
        return "The fat jar holds " + library + ", but "
                + (release.isAtLeast(2, 4)
                        ? "Spark " + release + " ships " + shipped
                        : "Spark 2 ships " + shipped + " or older")
                + ", and by default Spark's copy comes first on the classpath. The job fails with a `NoSuchMethodError` when it calls something newer.";
    }

    private static String advice(Build.Tool tool, FatJar fatJar, Clash clash) {
        String relocation = Labels.code(relocation(tool, clash.packageName()));
        String otherwise = " If the job needs nothing newer, build against Spark's version instead.";
        if (fatJar.canRelocate()) {
            return "Relocate it: " + relocation + "." + otherwise;
        }
        return (tool == Build.Tool.MAVEN
                        ? "The assembly plugin cannot relocate. Make the jar with `maven-shade-plugin` and its `ServicesResourceTransformer`, and add "
                        : "A plain jar task cannot relocate. Make the jar with the Shadow plugin and `mergeServiceFiles()`, and add ")
                + relocation + "." + otherwise;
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
