package dev.firebreak.internal.rules.closures.unsafe;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** An executor's tasks share a static object that is not thread-safe. */
public final class SharedUnsafeObject extends BuiltInRule {
    private record Found(Task task, SharedUses.SharedUse use) {
        Level level() {
            return task.mayPassBy(use.call()) ? Level.NOTE : use.level();
        }

        Node place() {
            return task.inOwnFile(use.call());
        }
    }

    public SharedUnsafeObject() {
        super("shared-unsafe-object", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        SharedUses uses = new SharedUses(model);
        Map<Variable, List<Found>> byField = new LinkedHashMap<>();
        for (Task task : model.tasks()) {
            for (SharedUses.SharedUse use : uses.in(task)) {
                if (!runsAlone(task, model)) {
                    byField.computeIfAbsent(use.field(), field -> new ArrayList<>())
                            .add(new Found(task, use));
                }
            }
        }
        byField.values().forEach(found -> report(found, findings));
    }

    private static boolean runsAlone(Task task, SparkModel model) {
        Operation step = task.operation();
        Layout.Count counted = step.has(SparkTrait.UDF)
                ? null
                : model.layouts().of(step.input()).counted();
        if (counted != null && counted.partitions() == 1 && !counted.isMinimum()) {
            return true;
        }
        List<Launch> launches = model.launches();
        return !launches.isEmpty() && launches.stream().allMatch(SharedUnsafeObject::hasOneSlot);
    }

    private static boolean hasOneSlot(Launch launch) {
        if (launch.isLocal()) {
            return Set.of("local", "local[1]").contains(launch.text("spark.master"));
        }
        long each = launch.coresPerTask().orElse(1L);
        return launch.whole("spark.executor.cores")
                .filter(cores -> cores < 2 * each)
                .isPresent();
    }

    private static void report(List<Found> all, Drafts findings) {
        Found worst = Stream.of(Level.ERROR, Level.WARNING, Level.NOTE)
                .flatMap(level -> all.stream().filter(found -> found.level() == level))
                .findFirst()
                .orElseThrow();
        SharedUses.SharedUse use = worst.use();
        String type = Labels.code(use.className().substring(use.className().lastIndexOf('.') + 1));
        Draft finding = findings.report(
                        worst.level(),
                        worst.place().focus(),
                        worst.task().label() + " uses " + Labels.of(use.field()) + ", one " + type
                                + " that all tasks of an executor share. It is not thread-safe, so tasks that run at the same time can fail or give wrong values.")
                .path(worst.task(), use.call())
                .evidence(use.call().node() == worst.place() ? null : use.call(), "this works on it")
                .evidence(use.field().focus(), "there is one for each executor")
                .advice("Keep one for each thread, in a static `ThreadLocal`, or make one inside the task.");
        all.stream()
                .map(Found::place)
                .distinct()
                .filter(place -> place != worst.place())
                .forEach(place -> finding.occurrence(place.focus(), "a task uses it here too"));
    }
}
