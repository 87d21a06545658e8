package dev.firebreak.internal.rules.closures.resources;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.ClassTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashMap;
import java.util.Map;

/** A connection, client or costly parser is made for each record. */
public final class PerRecordResource extends BuiltInRule {
    private record Cause(Node creation, boolean isSlight) {}

    public PerRecordResource() {
        super("per-record-resource", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Map<Cause, Draft> byCreation = new HashMap<>();
        for (Task task : model.tasks()) {
            for (Resources.Creation creation :
                    new Resources(model.flow(), model.graph(), model.taskWrites()).madeForEachRecord(task)) {
                boolean isSlight = isSlight(task, creation, model);
                byCreation
                        .computeIfAbsent(
                                new Cause(creation.site().node(), isSlight),
                                made -> report(task, creation, isSlight, findings))
                        .evidence(
                                task.entryTo(creation.site()).focus(), task.label() + " makes one for each record too");
            }
        }
    }

    private static boolean isSlight(Task task, Resources.Creation creation, SparkModel model) {
        return creation.isSlight()
                || model.jobs().isForDebugging(creation.site())
                || model.sizes().purposes().isWorkList(task.operation().input());
    }

    private static Draft report(Task task, Resources.Creation creation, boolean isSlight, Drafts findings) {
        return findings.report(
                        isSlight ? Level.NOTE : Level.WARNING,
                        task.entryTo(creation.site()).focus(),
                        task.label() + " makes a new " + Labels.code(creation.type())
                                + " for each record. Setting up the "
                                + creation.kind().word()
                                + " can cost more than using it.")
                .path(task, creation.site())
                .evidence(creation.site(), "it is made here")
                .advice(advice(task.operation(), creation));
    }

    private static String advice(Operation step, Resources.Creation creation) {
        if (step.has(SparkTrait.PARTITION)) {
            return "Make it once, before the loop over the partition's records.";
        }
        if (step.has(SparkTrait.WRITER)) {
            return "Make it in `open`, and close it in `close`.";
        }
        if (creation.isThreadSafe()) {
            return "Set one up in a static or `object` field, so that each executor makes it once. Its tasks may share it, if none closes it or changes its settings.";
        }
        String unshared = " Do not share one in a static or `object` field: an executor's tasks run at the same time.";
        if (step.has(SparkTrait.UDF) && creation.kind() == ClassTrait.PARSER) {
            return "Keep one for each thread, in a static `ThreadLocal`." + unshared;
        }
        return "Make it once for each partition, with "
                + (step.is("foreach") ? "`foreachPartition`." : "`mapPartitions`.") + unshared;
    }
}
