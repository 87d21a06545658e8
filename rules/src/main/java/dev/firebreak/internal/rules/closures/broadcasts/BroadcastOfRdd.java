package dev.firebreak.internal.rules.closures.broadcasts;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;

/** Distributed data is given to {@code SparkContext.broadcast}. */
public final class BroadcastOfRdd extends BuiltInRule {
    public BroadcastOfRdd() {
        super("broadcast-of-rdd", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        BroadcastData broadcasts = new BroadcastData(model);
        for (Operation step : model.operations()) {
            if (step.has(SparkTrait.BROADCASTS) && broadcasts.holdsData(step)) {
                report(step, broadcasts.outcome(step), findings);
            }
        }
    }

    private static void report(Operation step, BroadcastData.Outcome outcome, Drafts findings) {
        if (outcome == BroadcastData.Outcome.HARMLESS) {
            return;
        }
        String handle = Labels.of(step.args().get(0).node())
                + " is distributed data, and only a handle to it can be broadcast. ";
        Draft finding = outcome == BroadcastData.Outcome.FAILS
                ? findings.error(
                        step.location(),
                        handle + "Spark refuses this call, or the first task that uses the value fails.")
                : findings.warning(
                        step.location(),
                        handle + "No rows reach the executors, and a task that used the value would fail.");
        finding.evidence(step.args().get(0), "this holds no rows")
                .advice(
                        "If its rows are few, broadcast them, from `collect()` or `collectAsMap()`, or join with the `functions.broadcast` hint. Otherwise use a plain join.");
    }
}
