package dev.firebreak.internal.rules.shuffles.unused;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;

/** The result of a transformation is thrown away. */
public final class UnusedTransformation extends BuiltInRule {
    public UnusedTransformation() {
        super("unused-transformation", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (DiscardedResults.Discarded discarded :
                new DiscardedResults(model.flow(), model.graph()).discardedIn(model.unit())) {
            Operation step = discarded.step();
            findings.report(
                            onlyTunes(step) ? Level.WARNING : Level.ERROR,
                            discarded.place().focus(),
                            "The result of " + Labels.code(discarded.place().name())
                                    + " is thrown away, so the job goes on without it. A transformation returns new data and leaves "
                                    + (discarded.place() == step.call() ? model.inputOf(step) : "its input")
                                    + " as it is" + (step.has(SparkTrait.TASK) ? "; its function never runs." : "."))
                    .evidence(step.site(), "this is the transformation")
                    .advice("Assign the result and use it, or remove the statement if the job is right without it"
                            + forSideEffects(step) + ".");
        }
    }

    private static String forSideEffects(Operation step) {
        String action = step.is("map") ? "`foreach`" : "`foreachPartition`";
        return step.is("map", "mapPartitions") ? "; for a function's side effects, use " + action : "";
    }

    /** Without these the rows are the same, and only the speed differs. */
    private static boolean onlyTunes(Operation step) {
        return step.is("repartition", "repartitionByRange", "coalesce", "partitionBy", "hint", "broadcast")
                || step.has(SparkTrait.TRUNCATES);
    }
}
