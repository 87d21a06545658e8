package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.tasks.Resources;
import dev.firebreak.internal.tasks.Task;
import dev.firebreak.internal.tree.Node;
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
            for (Resources.Creation creation : model.resourcesPerRecord(task)) {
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
                                + " for each record. Setting up the " + creation.kind()
                                + " can cost more than using it.")
                .path(task, creation.site())
                .evidence(creation.site(), "it is made here")
                .advice(advice(task.operation(), creation));
    }

    private static String advice(Operation step, Resources.Creation creation) {
        if (step.has("partition")) {
            return "Make it once, before the loop over the partition's records.";
        }
        if (step.has("writer")) {
            return "Make it in `open`, and close it in `close`.";
        }
        if (creation.isThreadSafe()) {
            return "Set one up in a static or `object` field, so that each executor makes it once. Its tasks may share it, if none closes it or changes its settings.";
        }
        String unshared = " Do not share one in a static or `object` field: an executor's tasks run at the same time.";
        if (step.has("udf") && creation.kind().equals("parser")) {
            return "Keep one for each thread, in a static `ThreadLocal`." + unshared;
        }
        return "Make it once for each partition, with "
                + (step.is("foreach") ? "`foreachPartition`." : "`mapPartitions`.") + unshared;
    }
}
