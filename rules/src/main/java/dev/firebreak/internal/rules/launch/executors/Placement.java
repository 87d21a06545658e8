package dev.firebreak.internal.rules.launch.executors;

import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.sizing.Executors;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.Optional;

/** Tells whether the executors that a job asks for fit a cluster. */
final class Placement {
    /** @param setting the one to change */
    record Misfit(Setting setting, String reason) {}

    private Placement() {}

    static Optional<Misfit> of(Launch launch, Cluster cluster) {
        Optional<Setting> cores = launch.get("spark.executor.cores")
                .filter(setting -> setting.whole().orElse(0L) > 0);
        Optional<Setting> memory = launch.get("spark.executor.memory")
                .filter(setting -> setting.mebibytes().orElse(0L) > 0);
        long each = cores.flatMap(Setting::whole).orElse(1L);
        long container = memory.flatMap(Setting::mebibytes)
                .map(heap -> container(heap, launch, cluster))
                .orElse(1L);
        if (cores.isPresent() && each > cluster.usableCores()) {
            return Optional.of(new Misfit(
                    cores.get(),
                    "An executor of " + each + " cores fits on no node: each has " + cluster.usableCores()
                            + " after its reserve."));
        }
        if (memory.isPresent() && container > cluster.usableMemory()) {
            return Optional.of(new Misfit(
                    memory.get(),
                    "An executor needs " + Labels.number(container) + " MiB in all, and fits on no node: each has "
                            + Labels.number(cluster.usableMemory()) + " MiB after its reserve."));
        }
        long perNode = Math.max(0, Math.min(cluster.usableCores() / each, cluster.usableMemory() / container));
        return launch.get("spark.executor.instances")
                .filter(setting -> cluster.manager() != Cluster.Manager.STANDALONE
                        && setting.whole().orElse(0L) > perNode * cluster.nodes())
                .map(setting -> new Misfit(
                        setting,
                        "The job asks for " + setting.value() + " executors, but only " + perNode
                                + " fit on a node and " + perNode * cluster.nodes() + " on the cluster."));
    }

    /** As the manager counts it: a standalone master counts only the heap. */
    private static long container(long heap, Launch launch, Cluster cluster) {
        if (cluster.manager() == Cluster.Manager.STANDALONE) {
            return heap;
        }
        String factor = launch.text("spark.executor.memoryOverheadFactor");
        long overhead = launch.get("spark.executor.memoryOverhead")
                .map(setting -> setting.mebibytes().orElse(0L))
                .orElse(Executors.overheadOf(
                        heap,
                        factor.matches("[0-9]?\\.?[0-9]{1,6}")
                                ? Double.parseDouble(factor)
                                : Cluster.STANDARD_OVERHEAD));
        long offHeap = launch.isOn("spark.memory.offHeap.enabled") && !launch.isBefore(3, 0)
                ? ByteSizes.parse(launch.text("spark.memory.offHeap.size"), 1).orElse(0L) / ByteSizes.MIB
                : 0;
        return heap + overhead + offHeap;
    }
}
