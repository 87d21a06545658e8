package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.jobs.Results;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** The result of a transformation is thrown away. */
public final class UnusedTransformation extends BuiltInRule {
    public UnusedTransformation() {
        super("unused-transformation", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Results.Discarded discarded : model.discarded()) {
            Operation step = discarded.step();
            findings.report(
                            onlyTunes(step) ? Level.WARNING : Level.ERROR,
                            discarded.place().focus(),
                            "The result of " + Labels.code(discarded.place().name())
                                    + " is thrown away, so the job goes on without it. A transformation returns new data and leaves "
                                    + (discarded.place() == step.call() ? model.inputOf(step) : "its input")
                                    + " as it is" + (step.has("task") ? "; its function never runs." : "."))
                    .evidence(step.site(), "this is the transformation")
                    .advice("Assign the result and use it, or remove the statement if the job is right without it"
                            + (step.is("map", "mapPartitions")
                                    ? "; for a function's side effects, use "
                                            + (step.is("map") ? "`foreach`." : "`foreachPartition`.")
                                    : "."));
        }
    }

    /** Without these the rows are the same, and only the speed differs. */
    private static boolean onlyTunes(Operation step) {
        return step.is("repartition", "repartitionByRange", "coalesce", "partitionBy", "hint", "broadcast")
                || step.has("truncates");
    }
}
