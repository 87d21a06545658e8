package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.merging.Algebra;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.tasks.Accumulators;
import dev.firebreak.internal.tasks.Tasks;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Call;
import java.util.Objects;
import java.util.function.Predicate;

/** The rewrites for one file's code. */
public record Fixes(
        ActionFixes actions, GroupFixes groups, MapFixes maps, CaptureFixes captures, AccumulatorFixes accumulators) {
    public static Fixes of(Flow flow, Operations operations, Tasks tasks, Accumulators accumulators) {
        Predicate<Operation> hasSideEffects = action -> operations.ancestry(action.input()).stream()
                .map(operations::at)
                .filter(Objects::nonNull)
                .flatMap(step -> tasks.of(step).stream())
                .anyMatch(task -> !accumulators.addedToBy(task).isEmpty()
                        || task.code().stream().anyMatch(site -> isForEffect(site, flow)));
        return new Fixes(
                new ActionFixes(flow.symbols(), hasSideEffects),
                new GroupFixes(flow, operations, new Algebra(flow, operations)),
                new MapFixes(flow),
                new CaptureFixes(flow, tasks),
                new AccumulatorFixes(flow.symbols()));
    }

    /** A statement that calls into code out of sight, as writing to a database does. */
    private static boolean isForEffect(Site site, Flow flow) {
        return site.node() instanceof Call call
                && call.parent() instanceof Block block
                && block.result() != call
                && call.style() == Call.Style.INVOKE
                && flow.symbols().signature(call) == null
                && flow.calls().callees(site).isEmpty();
    }
}
