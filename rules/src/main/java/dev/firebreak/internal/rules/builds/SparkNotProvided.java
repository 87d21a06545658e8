package dev.firebreak.internal.rules.builds;

import dev.firebreak.api.Level;
import dev.firebreak.internal.builds.Build;
import dev.firebreak.internal.builds.Dependency;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.spark.Labels;

/** Spark itself goes into the fat jar. */
public final class SparkNotProvided extends BuiltInRule {
    public SparkNotProvided() {
        super("spark-not-provided", Level.WARNING, Concern.BUILD);
    }

    @Override
    protected void inspect(Build build, Drafts findings) {
        Span fatJar = build.fatJar();
        for (Dependency spark : build.dependencies()) {
            if (fatJar != null && spark.isOnCluster() && spark.isBundled()) {
                findings.warning(
                                spark.place(),
                                Labels.code(spark.artifact())
                                        + " goes into the fat jar with all that it depends on, though the cluster has it. That is some hundred megabytes to upload for each job, and a second copy of Spark's classes.")
                        .evidence(spark.definition(), "it is defined here")
                        .evidence(fatJar, "this makes the fat jar")
                        .advice(
                                switch (build.tool()) {
                                    case MAVEN -> "Add `<scope>provided</scope>`.";
                                    case SBT -> "Add `% Provided`.";
                                    case GRADLE -> "Declare it as `compileOnly`.";
                                });
            }
        }
    }
}
