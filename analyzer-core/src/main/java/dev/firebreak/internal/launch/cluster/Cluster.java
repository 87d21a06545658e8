package dev.firebreak.internal.launch.cluster;

/**
 * The machines that jobs run on. Sizes are in MiB, and cores and memory are for each node.
 *
 * @param executorCores 0 to have the planner choose
 * @param inputSize 0 where it is not known
 */
public record Cluster(
        int nodes,
        int cores,
        long memory,
        int reservedCores,
        long reservedMemory,
        Manager manager,
        int executorCores,
        double overheadFactor,
        long offHeap,
        long inputSize) {
    public static final double STANDARD_OVERHEAD = 0.1;

    /** What hands out the nodes. */
    public enum Manager {
        YARN,
        KUBERNETES,
        STANDALONE
    }

    public int usableCores() {
        return cores - reservedCores;
    }

    public long usableMemory() {
        return memory - reservedMemory;
    }
}
