package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.merging.Algebra;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.tasks.Tasks;
import java.util.List;
import java.util.function.Supplier;

/** The rewrites for one file's code. */
public record Fixes(
        ActionFixes actions,
        TreeFixes trees,
        GroupFixes groups,
        MapFixes maps,
        BroadcastFixes broadcasts,
        CaptureFixes captures,
        AccumulatorFixes accumulators) {
    /** @param launches the jobs that the file can be part of */
    public static Fixes of(Flow flow, Operations operations, Tasks tasks, Supplier<List<Launch>> launches) {
        Shipping shipping = new Shipping(launches);
        return new Fixes(
                new ActionFixes(flow, new EarlyStops(flow, operations, tasks), shipping),
                new TreeFixes(flow, operations, tasks),
                new GroupFixes(flow, operations, new Algebra(flow, operations)),
                new MapFixes(flow),
                new BroadcastFixes(flow, tasks, shipping),
                new CaptureFixes(flow.symbols()),
                new AccumulatorFixes(flow));
    }
}
