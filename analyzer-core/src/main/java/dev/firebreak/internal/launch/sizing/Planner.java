package dev.firebreak.internal.launch.sizing;

import dev.firebreak.internal.launch.cluster.Cluster;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out the executors that fit a cluster. */
public final class Planner {
    /** A rule of thumb: more cores in one JVM wait for each other's I/O and garbage. */
    private static final int BALANCED_CORES = 5;

    private static final int SMALL_NODE_CORES = 3 * BALANCED_CORES;
    private static final long GIB = 1024;

    /** Spark does not start under 450 MiB. */
    private static final long LEAST_HEAP = 512;

    private final Cluster cluster;

    public Planner(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Empty where the cluster is too small for any. */
    public Optional<Executors> balanced() {
        if (cluster.executorCores() > 0) {
            return withCores(cluster.executorCores());
        }
        Optional<Executors> usual = withCores(BALANCED_CORES)
                .filter(plan -> cluster.usableCores() >= SMALL_NODE_CORES && plan.heap() >= GIB);
        // One core each would waste none, but is the tiny layout; it is the last resort.
        return usual.or(() -> IntStream.rangeClosed(1, BALANCED_CORES)
                .boxed()
                .flatMap(cores -> withCores(cores).stream())
                .max(Comparator.<Executors, Boolean>comparing(plan -> plan.heap() >= GIB)
                        .thenComparing(plan -> plan.cores() > 1)
                        .thenComparingInt(plan -> plan.perNode() * plan.cores())
                        .thenComparingInt(Executors::cores)));
    }

    /** As many as the cores allow; fewer where each would get under 1 GiB of heap. */
    public Optional<Executors> withCores(int cores) {
        for (long least : new long[] {GIB, LEAST_HEAP}) {
            int perNode = (int) Math.min(
                    cluster.usableCores() / cores,
                    cluster.usableMemory()
                            / (least + Executors.overheadOf(least, cluster.overheadFactor()) + cluster.offHeap()));
            long count = (long) perNode * cluster.nodes() - driverSlots();
            if (perNode > 0 && count > 0) {
                long slot = cluster.usableMemory() / perNode;
                long heap = Math.min(largestHeap(slot), Executors.TOO_LARGE_HEAP - 1);
                heap -= heap >= GIB ? heap % GIB : 0;
                return Optional.of(new Executors(
                        perNode, count, cores, slot, heap, Executors.overheadOf(heap, cluster.overheadFactor())));
            }
        }
        return Optional.empty();
    }

    /** The same executors with another heap, and fewer on each node if they then need that. Empty where none fits. */
    Optional<Executors> withHeap(Executors plan, long heap) {
        long overhead = Executors.overheadOf(heap, cluster.overheadFactor());
        int perNode = (int) Math.min(plan.perNode(), cluster.usableMemory() / (heap + overhead + cluster.offHeap()));
        long count = (long) perNode * cluster.nodes() - driverSlots();
        return perNode > 0 && count > 0 && heap < Executors.TOO_LARGE_HEAP
                ? Optional.of(
                        new Executors(perNode, count, plan.cores(), cluster.usableMemory() / perNode, heap, overhead))
                : Optional.empty();
    }

    /** YARN's application master and Kubernetes' driver pod run on the nodes; a standalone job's driver runs where it is submitted. */
    public int driverSlots() {
        return cluster.manager() == Cluster.Manager.STANDALONE ? 0 : 1;
    }

    /** The heap that fills a slot together with its overhead, before rounding. */
    public long largestHeap(long slot) {
        return largestHeap(slot - cluster.offHeap(), cluster.overheadFactor());
    }

    /** The driver has Spark's standard overhead, whatever the executors' is. */
    long driverHeap(Executors executors) {
        long fitting = largestHeap(executors.slot(), Cluster.STANDARD_OVERHEAD);
        return Math.min(executors.heap(), fitting - (fitting >= GIB ? fitting % GIB : 0));
    }

    private static long largestHeap(long room, double factor) {
        long heap = Math.min(room - Executors.LEAST_OVERHEAD, (long) ((double) room / (1 + factor)) + 1);
        while (heap + Executors.overheadOf(heap, factor) > room) {
            heap--;
        }
        return heap;
    }

    /** Two tasks for each core, or 128 MiB each if that makes more; and clear of the range just under 2,001. */
    public long partitions(long totalCores) {
        long count = Math.max(2 * totalCores, (cluster.inputSize() + 127) / 128);
        return count >= 1900 && count <= 2000 ? 2001 : count;
    }

    /** Why there is no plan. */
    public String refusal() {
        int cores = Math.max(1, cluster.executorCores());
        long least = LEAST_HEAP + Executors.overheadOf(LEAST_HEAP, cluster.overheadFactor()) + cluster.offHeap();
        return "this cluster is too small: "
                + (cluster.usableCores() < cores
                        ? "a node has " + Math.max(0, cluster.usableCores())
                                + " cores after its reserve, and an executor needs " + cores
                        : cluster.usableMemory() < least
                                ? "a node has " + Math.max(0, cluster.usableMemory())
                                        + " MiB after its reserve, and an executor needs " + least
                                        + " MiB with its overhead"
                                : "it has room for one container, and the driver takes that");
    }
}
