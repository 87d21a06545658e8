package dev.firebreak.internal.rules.shuffles.skew;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.measures.Amounts;
import dev.firebreak.internal.check.model.Cost;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.StageCosts;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.runs.Figures;
import dev.firebreak.internal.spark.runs.Stage;
import java.util.Comparator;
import java.util.Optional;

/** Reports the stages of a measured run in which one task got most of a shuffle. */
final class Stragglers {
    private static final long LONG_WAIT_MILLIS = 10_000;

    private Stragglers() {}

    static Optional<Stage> at(Operation step, SparkModel model) {
        return model.measured(step).stream()
                .flatMap(figures -> figures.stages().stream())
                .filter(Stage::straggles)
                .max(Comparator.comparingLong(stage -> stage.millis().most()));
    }

    static Level levelOf(Stage stage) {
        return stage.millis().most() - stage.millis().median() >= LONG_WAIT_MILLIS ? Level.WARNING : Level.NOTE;
    }

    static void report(Operation step, Stage stage, SparkModel model, Drafts findings) {
        boolean isQuery = step.has(SparkTrait.ACTION);
        findings.report(
                        levelOf(stage),
                        step.location(),
                        (isQuery ? "A shuffle in this job" : Labels.code(step.name()))
                                + " sent far more to one task than to the others, and the stage had to wait for that one.")
                .cost(costOf(step, stage, model))
                .advice(
                        "Count the records of each key in a sample, to find the heavy ones. If they stand for a missing value, split those"
                                + " records off before the shuffle. Otherwise "
                                + (step.isOn(SparkApi.RDD)
                                        ? "merge each key's values before the shuffle, as `reduceByKey` does, or broadcast the other side of a join."
                                        : "broadcast the other side of a join, or see that `spark.sql.adaptive.skewJoin.enabled` is on."));
    }

    static Cost costOf(Operation step, Stage stage, SparkModel model) {
        return StageCosts.of(
                stage,
                model.measured(step).orElse(Figures.NONE),
                "The largest of " + Labels.number(stage.tasks()) + " tasks read "
                        + Amounts.bytes(stage.bytes().most()) + " in "
                        + Labels.number(stage.records().most()) + " records, and the median "
                        + Amounts.bytes(stage.bytes().median())
                        + ". The longest took " + Amounts.time(stage.millis().most()) + ", and the median "
                        + Amounts.time(stage.millis().median()) + ".");
    }
}
