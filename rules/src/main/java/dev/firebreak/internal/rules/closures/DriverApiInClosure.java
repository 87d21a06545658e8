package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.tasks.DriverApi;
import dev.firebreak.internal.spark.tasks.Task;

/** Task code uses a context, a session, an RDD or a Dataset. */
public final class DriverApiInClosure extends BuiltInRule {
    public DriverApiInClosure() {
        super("driver-api-in-closure", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Task task : model.tasks()) {
            for (DriverApi.Misuse misuse : new DriverApi(model.flow()).usedBy(task)) {
                boolean isData = !misuse.kind().startsWith("S");
                findings.error(
                                task.entryTo(misuse.call()).focus(),
                                task.label() + " runs on executors, and uses the " + misuse.kind() + " "
                                        + Labels.of(misuse.handle().node())
                                        + ", which works only on the driver. The task fails with an exception.")
                        .path(task, misuse.call())
                        .evidence(misuse.call(), "the " + misuse.kind() + " is used here")
                        .advice(
                                isData
                                        ? "Join the two datasets; or, if one is small, collect it on the driver and broadcast it."
                                        : "Read what the function needs before it, into a local variable or a broadcast; or loop on the driver, and run one job for each item.");
            }
        }
    }
}
