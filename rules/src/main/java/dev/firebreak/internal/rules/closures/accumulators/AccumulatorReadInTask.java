package dev.firebreak.internal.rules.closures.accumulators;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.tasks.Task;

/** Task code reads an accumulator. */
public final class AccumulatorReadInTask extends BuiltInRule {
    public AccumulatorReadInTask() {
        super("accumulator-read-in-task", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Accumulators accumulators = new Accumulators(model);
        for (Task task : model.tasks()) {
            for (Accumulators.Access read : accumulators.readBy(task)) {
                findings.warning(
                                task.inOwnFile(read.site()).focus(),
                                task.label() + " reads the accumulator "
                                        + Labels.of(read.accumulator().node())
                                        + ". A task starts from zero and sees only its own additions, never the total.")
                        .path(task, read.site())
                        .evidence(read.site(), "it is read here")
                        .advice(
                                "Read it on the driver after an action, and let the next function capture that number.");
            }
        }
    }
}
