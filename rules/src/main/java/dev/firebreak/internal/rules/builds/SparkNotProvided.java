package dev.firebreak.internal.rules.builds;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.builds.Build;
import dev.firebreak.internal.launch.builds.Dependency;
import dev.firebreak.internal.launch.builds.FatJar;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Spark itself goes into the fat jar. */
public final class SparkNotProvided extends BuiltInRule {
    private static final Set<String> SMALL_MODULES =
            Texts.wordSet("spark-graphx spark-streaming spark-mllib-local spark-unsafe");
    private static final Set<String> SQL_ENGINE =
            Texts.wordSet("spark-sql spark-catalyst spark-hive spark-hive-thriftserver");

    public SparkNotProvided() {
        super("spark-not-provided", Level.WARNING, Concern.BUILD);
    }

    @Override
    protected void inspect(Build build, Drafts findings) {
        FatJar fatJar = build.fatJar();
        List<Dependency> bundled = build.dependencies().stream()
                .filter(spark -> spark.isOnCluster() && spark.isBundled())
                // The launcher is small, and is meant for programs that run outside the cluster.
                .filter(spark -> !spark.artifact().equals("spark-launcher"))
                .sorted(Comparator.comparing(Dependency::isTransitive).reversed())
                .toList();
        if (fatJar == null || fatJar.start() == FatJar.Start.ALONE || bundled.isEmpty()) {
            return;
        }
        Dependency first = bundled.get(0);
        boolean bringsAll = first.isTransitive() && !isBulkLeftOut(build, bundled);
        boolean isCostly = bringsAll && fatJar.start() == FatJar.Start.SUBMITTED;
        Draft finding = findings.report(isCostly ? Level.WARNING : Level.NOTE, first.place(), message(first, bringsAll))
                .evidence(first.definition(), "it is defined here")
                .advice(advice(build.tool(), bundled.size() > 1 ? "each of them" : "it")
                        + " A jar that is also started with plain `java` must keep Spark.");
        for (Dependency other : bundled.subList(1, bundled.size())) {
            finding.evidence(other.place(), Labels.code(other.artifact()) + " goes in too")
                    .evidence(other.definition(), "it is defined here");
        }
        finding.evidence(fatJar.place(), "this makes the fat jar");
    }

    /** Without the core and the SQL engine, a module brings little. */
    private static boolean isBulkLeftOut(Build build, List<Dependency> bundled) {
        return isLeftOut("spark-core", build)
                && bundled.stream()
                        .map(Dependency::artifact)
                        .allMatch(module -> SMALL_MODULES.contains(module)
                                || (!SQL_ENGINE.contains(module) && isLeftOut("spark-sql", build)));
    }

    private static boolean isLeftOut(String module, Build build) {
        List<Dependency> declared = build.dependencies().stream()
                .filter(spark -> spark.isSpark() && spark.artifact().equals(module))
                .toList();
        return !declared.isEmpty() && declared.stream().noneMatch(Dependency::isBundled);
    }

    private static String message(Dependency spark, boolean bringsAll) {
        return Labels.code(spark.artifact())
                + (bringsAll
                        ? " goes into the fat jar with all that it depends on, though the cluster has it. That is some hundred megabytes to upload for each job, and a second copy of Spark's classes."
                        : " goes into the fat jar, though the cluster has it. That is a second copy of its classes.");
    }

    private static String advice(Build.Tool tool, String modules) {
        return switch (tool) {
            case MAVEN -> "Give " + modules + " `<scope>provided</scope>`.";
            case SBT -> "Mark " + modules + " `% Provided`; `sbt run` then needs the compile classpath.";
            case GRADLE -> "Declare " + modules + " as `compileOnly`, and as `testImplementation` for the tests.";
        };
    }
}
