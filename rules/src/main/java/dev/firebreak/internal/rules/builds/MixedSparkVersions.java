package dev.firebreak.internal.rules.builds;

import dev.firebreak.api.Level;
import dev.firebreak.internal.builds.Build;
import dev.firebreak.internal.builds.Dependency;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.settings.SparkVersion;
import dev.firebreak.internal.spark.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** One build has Spark modules of different versions. */
public final class MixedSparkVersions extends BuiltInRule {
    public MixedSparkVersions() {
        super("mixed-spark-versions", Level.ERROR, Concern.BUILD);
    }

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
                        .advice("Use one Scala suffix for all modules."));
        compare(modules, Dependency::version, (odd, usual) -> {
            boolean isPatch = SparkVersion.parse(odd.version()).equals(SparkVersion.parse(usual.version()));
            findings.report(
                            isPatch ? Level.WARNING : Level.ERROR,
                            odd.place(),
                            Labels.code(odd.artifact()) + " is Spark " + odd.version() + " and "
                                    + Labels.code(usual.artifact()) + " is " + usual.version()
                                    + ". Spark's modules call each other's internals, which change between releases.")
                    .evidence(odd.definition(), "it is defined here")
                    .evidence(usual.definition(), "this is " + usual.version())
                    .advice("Take the version of all modules from one property.");
        });
    }

    /** Against what most of the modules have, or else the first. */
    private static void compare(
            List<Dependency> modules, Function<Dependency, String> part, BiConsumer<Dependency, Dependency> report) {
        List<Dependency> known =
                modules.stream().filter(module -> !part.apply(module).isEmpty()).toList();
        known.stream()
                .max(Comparator.comparingLong(module -> known.stream()
                        .map(part)
                        .filter(part.apply(module)::equals)
                        .count()))
                .ifPresent(usual -> known.stream()
                        .filter(module -> !part.apply(module).equals(part.apply(usual)))
                        .forEach(odd -> report.accept(odd, usual)));
    }
}
