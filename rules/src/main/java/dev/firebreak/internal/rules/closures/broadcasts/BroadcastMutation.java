package dev.firebreak.internal.rules.closures.broadcasts;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A value is changed after it has been broadcast. */
public final class BroadcastMutation extends BuiltInRule {
    public BroadcastMutation() {
        super("broadcast-mutation", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        BroadcastChanges broadcasts = new BroadcastChanges(model);
        for (Task task : model.tasks()) {
            Map<List<Site>, Draft> byValue = new HashMap<>();
            List<BroadcastChanges.Change> changes = new ArrayList<>(broadcasts.changedBy(task));
            // The gravest change to a value sets the level.
            changes.sort(Comparator.comparing(change -> broadcasts.isSetUp(task, change)));
            for (BroadcastChanges.Change change : changes) {
                Level level = broadcasts.isSetUp(task, change) ? Level.NOTE : Level.WARNING;
                byValue.computeIfAbsent(broadcasts.sourceOf(change), value -> report(task, change, level, findings))
                        .evidence(change.mutation().site(), "it is changed here");
            }
        }
        for (Operation step : model.operations()) {
            for (BroadcastChanges.Change change : step.has(SparkTrait.BROADCASTS)
                    ? broadcasts.changedAfter(step)
                    : List.<BroadcastChanges.Change>of()) {
                Site write = change.mutation().site();
                Node place = Stream.of(write.node(), write.outermost().node())
                        .filter(model::isInFile)
                        .findFirst()
                        .orElse(step.call());
                findings.warning(
                                place.focus(),
                                Labels.of(change.mutation().target().node())
                                        + " is changed after it was broadcast. Executors keep the value that it had then, though local mode hides this.")
                        .evidence(change.broadcast(), "it is broadcast here")
                        .evidence(write, "it is changed here")
                        .advice("Finish the value before you broadcast it, or broadcast it again after the change.");
            }
        }
    }

    private static Draft report(Task task, BroadcastChanges.Change change, Level level, Drafts findings) {
        return findings.report(
                        level,
                        task.inOwnFile(change.mutation().site()).focus(),
                        task.label() + " changes the broadcast value "
                                + Labels.of(change.broadcast().node())
                                + ". Only this executor's copy changes, while its other tasks are using it; the driver and the other executors never see it.")
                .evidence(change.broadcast(), "the value is taken from the broadcast here")
                .path(task, change.mutation().site())
                .advice("Change a copy; to gather results, return them from the function or use an accumulator.");
    }
}
