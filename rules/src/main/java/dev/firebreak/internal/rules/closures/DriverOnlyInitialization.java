package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.tasks.Task;
import dev.firebreak.internal.tasks.UnsetFields;
import dev.firebreak.internal.tree.Modifier;

/** Task code reads a field that gets its value only on the driver. */
public final class DriverOnlyInitialization extends BuiltInRule {
    public DriverOnlyInitialization() {
        super("driver-only-initialization", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Task task : model.tasks()) {
            for (UnsetFields.Read read : model.unsetFieldsIn(task)) {
                String name = Labels.of(read.field());
                findings.error(
                                task.inOwnFile(read.site()).focus(),
                                task.label() + " reads " + name + ", "
                                        + switch (read.kind()) {
                                            case ASSIGNED ->
                                                (read.field().is(Modifier.STATIC)
                                                                ? "a static field"
                                                                : "a field of a singleton")
                                                        + " that only the driver assigns. Executors see its initial value, though local mode hides this.";
                                            case FILLED ->
                                                "a static collection that only the driver fills. Executors see it without those entries, though local mode hides this.";
                                            case TRANSIENT ->
                                                "a transient field that nothing sets again after it is deserialized. In the task it is null or zero.";
                                            case APP ->
                                                "a field of an `App` object, whose body runs only in the driver's `main`. On executors it is null or zero, though local mode hides this.";
                                        })
                        .evidence(read.setting().focus(), "it gets its value here, on the driver")
                        .evidence(read.field().focus(), name + " is declared here")
                        .path(task, read.site())
                        .evidence(read.site(), "it is read here")
                        .advice(
                                switch (read.kind()) {
                                    case ASSIGNED, FILLED ->
                                        "Copy it to a local variable that the function captures, or broadcast it.";
                                    case TRANSIENT ->
                                        "Create it on first use, as a `@transient lazy val` or behind a null check; or drop `transient`.";
                                    case APP ->
                                        "Write a `def main(args: Array[String])` in place of `extends App`, so that it becomes a local variable.";
                                });
            }
        }
    }
}
