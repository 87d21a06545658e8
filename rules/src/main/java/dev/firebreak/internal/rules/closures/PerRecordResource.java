package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.tasks.Resources;
import dev.firebreak.internal.tasks.Task;

/** A connection, client or costly parser is made for each record. */
public final class PerRecordResource extends BuiltInRule {
    public PerRecordResource() {
        super("per-record-resource", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Task task : model.tasks()) {
            for (Resources.Creation creation : model.resourcesPerRecord(task)) {
                Operation step = task.operation();
                findings.warning(
                                task.entryTo(creation.site()).focus(),
                                task.label() + " makes a new " + Labels.code(creation.type())
                                        + " for each record. Setting up the " + creation.kind()
                                        + " can cost more than using it.")
                        .path(task, creation.site())
                        .evidence(creation.site(), "it is made here")
                        .advice(
                                step.has("partition")
                                        ? "Make it once, before the loop over the partition's records."
                                        : step.has("writer")
                                                ? "Make it in `open`, and close it in `close`."
                                                : step.has("udf")
                                                        ? "Keep one in a static or `object` field, so that each executor makes it once."
                                                        : "Make it once for each partition, with "
                                                                + (step.is("foreach")
                                                                        ? "`foreachPartition`"
                                                                        : "`mapPartitions`")
                                                                + "; or keep one in a static or `object` field, if it is thread-safe.");
            }
        }
    }
}
