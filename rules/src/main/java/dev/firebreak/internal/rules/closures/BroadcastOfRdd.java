package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** Distributed data is given to {@code SparkContext.broadcast}. */
public final class BroadcastOfRdd extends BuiltInRule {
    public BroadcastOfRdd() {
        super("broadcast-of-rdd", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (step.has("broadcasts") && model.broadcasts().holdsData(step)) {
                String name = Labels.of(step.args().get(0).node());
                findings.error(
                                step.location(),
                                name
                                        + " is distributed data, and only a handle to it can be broadcast. Spark refuses this call, or the first task that uses the value fails.")
                        .evidence(step.args().get(0), "this holds no rows")
                        .advice(
                                "Broadcast its rows, from `collect()` or `collectAsMap()`; or join it, with the `functions.broadcast` hint for a Dataset.");
            }
        }
    }
}
