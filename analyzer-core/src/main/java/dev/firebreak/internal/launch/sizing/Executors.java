package dev.firebreak.internal.launch.sizing;

import dev.firebreak.internal.launch.cluster.ByteSizes;

/**
 * One way to fill a cluster. Sizes are in MiB.
 *
 * @param count all that the job gets, which leaves out the driver's slot
 */
public record Executors(int perNode, long count, int cores, long slot, long heap, long overhead) {
    /** What Spark adds to a heap at least. */
    public static final long LEAST_OVERHEAD = 384;

    /** Rules of thumb, which the planner and {@code executor-sizing} share. */
    public static final int MOST_CORES = 8;

    public static final int FEW = 4;
    public static final long TOO_LARGE_HEAP = 64 * 1024;

    public static boolean isScant(long overhead, long heap) {
        return overhead < LEAST_OVERHEAD || overhead * 20 < heap;
    }

    public static long overheadOf(long heap, double factor) {
        return Math.max(LEAST_OVERHEAD, (long) (factor * (double) heap));
    }

    public long totalCores() {
        return count * cores;
    }

    /** As "29 executors of 5 cores and 19g". */
    public String label() {
        return count
                + (count == 1 ? " executor of " : " executors of ")
                + cores
                + (cores == 1 ? " core and " : " cores and ")
                + ByteSizes.flag(heap);
    }
}
