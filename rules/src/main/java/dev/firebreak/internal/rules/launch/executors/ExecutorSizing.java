package dev.firebreak.internal.rules.launch.executors;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.sizing.Executors;
import dev.firebreak.internal.launch.sizing.Planner;
import dev.firebreak.internal.launch.submit.Launch;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Executors are tiny or fat, or do not fit the cluster. */
public final class ExecutorSizing extends BuiltInRule {
    public ExecutorSizing() {
        super("executor-sizing", Level.WARNING, Concern.CONFIGURATION);
    }

    private static final String CORES = "spark.executor.cores";
    private static final String MEMORY = "spark.executor.memory";
    private static final String OVERHEAD = "spark.executor.memoryOverhead";
    private static final String INSTANCES = "spark.executor.instances";

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        model.operations().forEach(step -> MeasuredMemory.report(step, model, findings));
    }

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        if (launch.isLocal()) {
            return;
        }
        Cluster cluster = launch.cluster();
        Optional<Executors> plan = cluster == null ? Optional.empty() : new Planner(cluster).balanced();
        String advice = plan.map(fitting -> "For this cluster use " + fitting.label() + ".")
                .orElse(
                        "Run about 5 tasks in each executor, with at most a few tens of GiB. Keep the memory for each task and the cores in all; `firebreak size` works it out.");
        Optional<Placement.Misfit> misfit = cluster == null ? Optional.empty() : Placement.of(launch, cluster);
        long cores = launch.whole(CORES).orElse(0L);
        long heap = launch.mebibytes(MEMORY).orElse(0L);
        if (misfit.isPresent()) {
            findings.error(misfit.get().setting().valuePlace(), misfit.get().reason())
                    .within(launch, CORES, MEMORY, OVERHEAD, INSTANCES)
                    .advice(advice);
        } else if (cores == 1
                && !hasFewExecutors(launch)
                && plan.filter(fitting -> fitting.cores() == 1).isEmpty()) {
            warn(
                            CORES,
                            "Executors of one core share nothing: each task has a JVM of its own, with its own overhead and its own copy of every broadcast.",
                            launch,
                            findings)
                    .advice(advice + " Keep one core if the tasks share code that is not thread-safe.");
        } else if (cores / launch.coresPerTask().orElse(Long.MAX_VALUE) > Executors.MOST_CORES
                && plan.filter(fitting -> fitting.cores() >= cores).isEmpty()) {
            warn(
                            CORES,
                            "Executors of " + cores
                                    + " cores are too fat: one garbage collection pauses all their tasks, and one failure loses all their work.",
                            launch,
                            findings)
                    .advice(advice);
        } else if (heap >= Executors.TOO_LARGE_HEAP && !fitsSlot(heap, cluster)) {
            warn(
                            MEMORY,
                            "A heap of " + ByteSizes.flag(heap)
                                    + " has long garbage-collection pauses, and few nodes have room for it with its overhead.",
                            launch,
                            findings)
                    .advice(advice);
        }
        launch.mebibytes(OVERHEAD)
                .filter(overhead -> Executors.isScant(overhead, heap))
                .ifPresent(overhead -> warn(
                                OVERHEAD,
                                "An overhead of " + overhead + " MiB replaces Spark's own "
                                        + Executors.overheadOf(heap, Cluster.STANDARD_OVERHEAD)
                                        + " MiB, floor included. The cluster kills a container that outgrows it.",
                                launch,
                                findings)
                        .advice("Remove the setting, or give at least a tenth of the heap and 384m."));
    }

    /** On nodes with that much memory for each executor, a team may well choose to use it. */
    private static boolean fitsSlot(long heap, @Nullable Cluster cluster) {
        if (cluster == null) {
            return false;
        }
        Planner planner = new Planner(cluster);
        return planner.balanced()
                .filter(plan -> planner.largestHeap(plan.slot()) >= heap)
                .isPresent();
    }

    private static boolean hasFewExecutors(Launch launch) {
        return launch.whole(INSTANCES)
                .or(() -> launch.whole("spark.dynamicAllocation.maxExecutors"))
                .filter(count -> count <= Executors.FEW)
                .isPresent();
    }

    private static Draft warn(String key, String message, Launch launch, Drafts findings) {
        return findings.warning(launch.get(key).orElseThrow().valuePlace(), message)
                .within(launch, CORES, MEMORY, INSTANCES);
    }
}
