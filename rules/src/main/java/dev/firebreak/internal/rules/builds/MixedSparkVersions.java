package dev.firebreak.internal.rules.builds;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.builds.Build;
import dev.firebreak.internal.launch.builds.Dependency;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One build has Spark modules of different versions. */
public final class MixedSparkVersions extends BuiltInRule {
    public MixedSparkVersions() {
        super("mixed-spark-versions", Level.ERROR, Concern.BUILD);
    }

    /** The modules that bring each with them. */
    private static final Map<String, Set<String>> BROUGHT_BY = Map.of(
            "spark-core", Texts.wordSet("spark-sql spark-hive spark-mllib spark-streaming spark-graphx spark-catalyst"),
            "spark-catalyst", Texts.wordSet("spark-sql spark-hive spark-mllib"),
            "spark-sql", Texts.wordSet("spark-hive spark-mllib"),
            "spark-streaming", Set.of("spark-mllib"),
            "spark-graphx", Set.of("spark-mllib"));

    @Override
    protected void inspect(Build build, Drafts findings) {
        List<Dependency> modules =
                build.dependencies().stream().filter(Dependency::isSpark).toList();
        compare(
                modules,
                Dependency::scala,
                (odd, usual) -> findings.error(
                                odd.place(),
                                Labels.code(odd.artifact()) + " is built for Scala " + odd.scala() + " and "
                                        + Labels.code(usual.artifact()) + " for " + usual.scala()
                                        + ". They cannot be loaded together, and the job fails with a `NoSuchMethodError` or a missing class.")
                        .evidence(odd.definition(), "it is defined here")
                        .evidence(usual.definition(), "this is for Scala " + usual.scala())
                        .advice("Use the Scala suffix of the cluster's Spark for all modules."));
        compare(
                modules,
                MixedSparkVersions::release,
                (odd, usual) -> findings.report(
                                level(build, odd, usual),
                                odd.place(),
                                Labels.code(odd.artifact()) + " is Spark " + odd.version() + " and "
                                        + Labels.code(usual.artifact()) + " is " + usual.version()
                                        + ". Spark's modules call each other's internals, which change between releases.")
                        .evidence(odd.definition(), "it is defined here")
                        .evidence(usual.definition(), "this is " + usual.version())
                        .advice("Take the version of all modules from one property, set to the cluster's release."));
    }

    /** Without a vendor's suffix, as in {@code 3.5.1-amzn-0} and {@code 3.3.2.3.3.7190.0-91}. */
    private static String release(Dependency module) {
        return module.version().replaceFirst("^(\\d+\\.\\d+\\.\\d+).*", "$1");
    }

    /** The cluster supplies a provided module, a connector of a nearby release may work, and sbt and Gradle lift a module to the version that another brings. */
    private static Level level(Build build, Dependency odd, Dependency usual) {
        if (differsOnlyInIdleModules(build)) {
            return Level.NOTE;
        }
        SparkVersion one = SparkVersion.parse(odd.version()).orElse(null);
        SparkVersion other = SparkVersion.parse(usual.version()).orElse(null);
        if (one == null || other == null || one.equals(other)) {
            return Level.WARNING;
        }
        Dependency older = one.isAtLeast(other) ? usual : odd;
        Dependency newer = one.isAtLeast(other) ? odd : usual;
        boolean isLifted = build.tool() != Build.Tool.MAVEN
                && BROUGHT_BY.getOrDefault(older.artifact(), Set.of()).contains(newer.artifact());
        boolean isCertain = odd.isOnCluster() && usual.isOnCluster() && odd.isBundled() && usual.isBundled();
        return isCertain && !isLifted ? Level.ERROR : Level.WARNING;
    }

    private static boolean differsOnlyInIdleModules(Build build) {
        return build.dependencies().stream()
                        .filter(module -> module.isSpark() && !module.version().isEmpty() && !isIdle(module, build))
                        .map(MixedSparkVersions::release)
                        .distinct()
                        .count()
                <= 1;
    }

    private static boolean isIdle(Dependency module, Build build) {
        return !module.isBundled() && build.usage().idleModules().contains(module.artifact());
    }

    /** Against what most of the modules have, or else the first; one finding for each other value. */
    private static void compare(
            List<Dependency> modules,
            Function<Dependency, String> part,
            BiFunction<Dependency, Dependency, Draft> report) {
        Collection<List<Dependency>> groups = modules.stream()
                .filter(module -> !part.apply(module).isEmpty())
                .collect(Collectors.groupingBy(part, LinkedHashMap::new, Collectors.toList()))
                .values();
        List<Dependency> usual =
                groups.stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
        for (List<Dependency> odd : groups) {
            if (!odd.equals(usual)) {
                Draft finding = report.apply(odd.get(0), usual.get(0));
                odd.forEach(other -> finding.evidence(other.place(), "this differs in the same way"));
            }
        }
    }
}
