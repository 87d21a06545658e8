package dev.firebreak.internal.rules.closures.unset;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashMap;
import java.util.Map;

/** Task code reads a field that gets its value only on the driver. */
public final class DriverOnlyInitialization extends BuiltInRule {
    public DriverOnlyInitialization() {
        super("driver-only-initialization", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Map<Node, Draft> byCause = new HashMap<>();
        for (Task task : model.tasks()) {
            for (UnsetFields.Read read : new UnsetFields(model.flow(), model.taskCode(), model.owners())
                    .readBy(task, () -> model.captures(task))) {
                // One `main` mends all the fields of an `App`.
                Node cause = read.kind() == UnsetFields.Kind.APP
                        ? requireNonNull(read.field().enclosingClass())
                        : read.field();
                byCause.computeIfAbsent(cause, key -> report(task, read, findings))
                        .evidence(
                                task.inOwnFile(read.site()).focus(),
                                "a task reads " + Labels.of(read.field()) + " here too")
                        .evidence(read.site(), "it is read here");
            }
        }
    }

    private static Draft report(Task task, UnsetFields.Read read, Drafts findings) {
        String name = Labels.of(read.field());
        return findings.error(task.inOwnFile(read.site()).focus(), task.label() + " reads " + name + ", " + why(read))
                .evidence(read.setting().focus(), "it gets its value here, on the driver")
                .evidence(read.field().focus(), name + " is declared here")
                .path(task, read.site())
                .evidence(read.site(), "it is read here")
                .advice(advice(read));
    }

    private static String why(UnsetFields.Read read) {
        return switch (read.kind()) {
            case ASSIGNED ->
                (read.field().is(Modifier.STATIC) ? "a static field" : "a field of a singleton")
                        + " that only the driver assigns. Executors see its initial value, though local mode hides this.";
            case FILLED ->
                "a static collection that only the driver fills. Executors see it without those entries, though local mode hides this.";
            case TRANSIENT ->
                "a transient field that nothing sets again after it is deserialized. In the task it is null or zero.";
            case APP ->
                "a field of an `App` object, whose body runs only in the driver's `main`. On executors it is null or zero, though local mode hides this.";
        };
    }

    private static String advice(UnsetFields.Read read) {
        String onFirstUse =
                "Create it on first use, as a `@transient lazy val` or behind a null check, from fields that are shipped.";
        return switch (read.kind()) {
            case ASSIGNED, FILLED ->
                read.isPlainData()
                        ? "Copy it to a local variable that the function captures, or broadcast it."
                        : "Let the function capture the settings that it is made from, and make it once for each partition. If it is serializable data, capture it in a local variable.";
            case TRANSIENT -> read.isPlainData() ? "Drop `transient`, so that the value is shipped." : onFirstUse;
            case APP ->
                "Write a `def main(args: Array[String])` in place of `extends App`, so that it becomes a local variable.";
        };
    }
}
