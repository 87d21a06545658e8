package dev.firebreak.internal.rules.closures.writes;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.ReportsInUsedFiles;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.tasks.LostWrite;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashMap;
import java.util.Map;

/** Task code writes something of the driver's, and the driver reads it later. */
public final class ClosureMutatesDriverState extends BuiltInRule implements ReportsInUsedFiles {
    public ClosureMutatesDriverState() {
        super("closure-mutates-driver-state", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Task task : model.tasks()) {
            Map<Variable, Draft> byVariable = new HashMap<>();
            for (LostWrite write : model.taskWrites().lostBy(task)) {
                Draft known = byVariable.get(write.variable());
                if (known != null) {
                    known.evidence(write.shown(), "the task changes it here too")
                            .evidence(write.mutation().site(), "the task's copy is changed here");
                    continue;
                }
                String name = Labels.of(write.variable());
                Span place = (write.isStatic()
                                ? model.placeOfStaticWrite(task, write.shown())
                                : task.inOwnFile(write.shown()))
                        .focus();
                String copy = write.isStatic()
                        ? "each executor has its own " + name
                                + ", and the driver's never changes. Local mode hides this."
                        : "each task changes its own copy of " + name + ", and the driver's never changes.";
                Draft finding = findings.error(place, "This write to " + name + " is lost: " + copy)
                        .evidence(write.variable().focus(), name + " is declared here")
                        .path(task, write.mutation().site())
                        .evidence(write.mutation().site(), "the task's copy is changed here")
                        .evidence(write.read(), "the driver reads it here, and sees none of the tasks' changes")
                        .advice(advice(write.kind()))
                        .fix(new AccumulatorFixes(model.flow()).toAccumulator(write));
                byVariable.put(write.variable(), finding);
            }
        }
    }

    private static String advice(LostWrite.Kind kind) {
        return switch (kind) {
            case COUNT ->
                "Use `count()`, after a `filter` if need be, or add to a `longAccumulator` and read its value after the action.";
            case WHOLE_SUM ->
                "Use `sum()` or `reduce`, or add to a `longAccumulator` and read its value after the action.";
            case REAL_SUM ->
                "Use `sum()` or `reduce`, or add to a `doubleAccumulator` and read its value after the action.";
            case COLLECTION ->
                "Return the values from the function and `collect()` them, or add them to a `collectionAccumulator`.";
            case OTHER ->
                "Let an action such as `reduce`, `max` or `aggregate` return the value, or use an accumulator.";
        };
    }
}
