package dev.firebreak.internal.rules.shuffles.lost;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;

/** A step keeps the keys but drops a partitioner that a later step needs. */
public final class PartitionerLost extends BuiltInRule implements Weighed {
    public PartitionerLost() {
        super("partitioner-lost", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.SHUFFLE;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        LaterKeyedSteps laterSteps = new LaterKeyedSteps(model);
        for (Operation step : model.operations()) {
            boolean drops = step.isOn(SparkApi.RDD)
                    && step.is(
                            "map",
                            "mapToPair",
                            "flatMap",
                            "flatMapToPair",
                            "mapPartitions",
                            "mapPartitionsToPair",
                            "mapPartitionsWithIndex")
                    && !model.layouts().preservesPartitioning(step);
            Operation later = drops ? laterSteps.needingPartitionerOf(step) : null;
            if (later != null && new KeptKeys(model).areKeptBy(step)) {
                boolean isCostly =
                        !model.sizes().of(step.input()).is(Size.BOUNDED) && !laterSteps.sharesInput(step, later);
                findings.report(
                                isCostly ? Level.WARNING : Level.NOTE,
                                step.location(),
                                Labels.code(step.name())
                                        + " keeps each key, but Spark cannot know that and forgets how "
                                        + model.inputOf(step) + " is partitioned. " + Labels.code(later.name())
                                        + (later.is("lookup")
                                                ? " then scans every partition."
                                                : " then shuffles it all again."))
                        .evidence(
                                requireNonNull(model.layouts().of(step.input()).partitioner())
                                        .site(),
                                "the data is partitioned by key here")
                        .evidence(later.site(), "this needs it partitioned by key")
                        .advice(advice(step))
                        .fix(new MapFixes(model.flow()).toMapValues(step));
            }
        }
    }

    private static String advice(Operation step) {
        if (step.has(SparkTrait.PARTITION)) {
            return "Pass `preservesPartitioning = true`.";
        }
        return "Use " + (step.effect() == Effect.EACH ? "`mapValues`" : "`flatMapValues`")
                + "; or, if the function needs the key, `mapPartitions` with `preservesPartitioning = true`.";
    }
}
