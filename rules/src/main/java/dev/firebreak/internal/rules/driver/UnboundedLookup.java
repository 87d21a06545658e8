package dev.firebreak.internal.rules.driver;

import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.flow.Loops;
import dev.firebreak.internal.lineage.Layout;
import dev.firebreak.internal.lineage.Rows;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Operation;
import java.util.Optional;

/** {@code lookup} scans everything, runs a job each time round a loop, or fetches a key's values however many. */
public final class UnboundedLookup extends BuiltInRule {
    public UnboundedLookup() {
        super("unbounded-lookup", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (step.is("lookup") && !model.sizes().isDriverMade(step.input())) {
                inspect(step, model, findings);
            }
        }
    }

    private static void inspect(Operation step, SparkModel model, Drafts findings) {
        String input = model.inputOf(step);
        Rows rows = model.sizes().of(step.input());
        Layout layout = model.layouts().of(step.input());
        Optional<Loops.Repetition> loop = model.loops().leadingTo(step.site());
        if (loop.isPresent()) {
            findings.warning(step.location(), "`lookup` starts a Spark job on " + input + " each time round the loop.")
                    .evidence(loop.get().site(), "this repeats it")
                    .advice(
                            "Fetch all the keys in one job, with a `filter` on a set of them or a `join`; or `collectAsMap` once if the data is small.");
        } else if (layout.hasNone() && model.sizes().source(step.input()) != null && !rows.is(Size.BOUNDED)) {
            findings.warning(
                            step.location(),
                            "`lookup` scans every partition of " + input
                                    + ", which has no partitioner, and brings all the key's values to the driver.")
                    .evidence(model.sizes().source(step.input()), "the data comes from this source")
                    .advice(
                            "Use `partitionBy` or `reduceByKey` first and cache the result, so that one partition is read; or `filter` and `take(n)`.");
        } else if (!rows.is(Size.BOUNDED) && (!layout.hasUniqueKeys() || rows.isGrouped())) {
            findings.note(
                            step.location(),
                            "`lookup` brings all of a key's values in " + input
                                    + " to the driver, and the code does not show how many a key has.")
                    .advice("If a key can have many, reduce them first, or `filter` and `take(n)`.");
        }
    }
}
