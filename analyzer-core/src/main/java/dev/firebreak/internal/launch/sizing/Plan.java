package dev.firebreak.internal.launch.sizing;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cluster's executors as Spark settings.
 *
 * @param release null where it is not known
 * @param peakPerCore the most heap that a real run used for each core, in MiB; 0 where none was measured
 */
public record Plan(
        Cluster cluster,
        Executors executors,
        boolean isDynamic,
        @Nullable SparkVersion release,
        long peakPerCore) {
    /** Spark only samples the heap, and the next run may be larger. */
    public static final double ROOM_ABOVE_PEAK = 1.5;

    public static Plan of(Cluster cluster, boolean isDynamic, @Nullable SparkVersion release) {
        Planner planner = new Planner(cluster);
        if (isDynamic
                && cluster.manager() == Cluster.Manager.KUBERNETES
                && release != null
                && !release.isAtLeast(3, 0)) {
            throw new FirebreakException("dynamic allocation on Kubernetes needs Spark 3.0 or later");
        }
        return new Plan(
                cluster,
                planner.balanced().orElseThrow(() -> new FirebreakException(planner.refusal())),
                isDynamic,
                release,
                0);
    }

    /** With no more heap than a run needed. Where it needed more than fits, fewer tasks share each node. */
    public Plan fittedTo(long measuredPeakPerCore) {
        Plan measured = new Plan(cluster, executors, isDynamic, release, measuredPeakPerCore);
        long wanted = measured.wantedHeap();
        Planner planner = new Planner(cluster);
        return new Plan(
                cluster,
                planner.withHeap(executors, wanted).orElse(executors),
                isDynamic,
                release,
                measuredPeakPerCore);
    }

    /** In whole GiB, as MiB. */
    public long wantedHeap() {
        return (long) Math.ceil((double) peakPerCore * executors.cores() * ROOM_ABOVE_PEAK / 1024) * 1024;
    }

    public long partitions() {
        return new Planner(cluster).partitions(executors.totalCores());
    }

    /** In the order in which they are shown. */
    public Map<String, String> settings() {
        Map<String, Object> all = new LinkedHashMap<>();
        if (!isDynamic) {
            boolean isStandalone = cluster.manager() == Cluster.Manager.STANDALONE;
            all.put(
                    isStandalone ? "spark.cores.max" : "spark.executor.instances",
                    isStandalone ? executors.totalCores() : executors.count());
        }
        all.put("spark.executor.cores", executors.cores());
        all.put("spark.executor.memory", ByteSizes.flag(executors.heap()));
        all.put("spark.driver.memory", ByteSizes.flag(new Planner(cluster).driverHeap(executors)));
        if (cluster.overheadFactor() != Cluster.STANDARD_OVERHEAD || writtenOverhead() > executors.overhead()) {
            all.put("spark.executor.memoryOverhead", ByteSizes.flag(writtenOverhead()));
        }
        if (cluster.offHeap() > 0) {
            all.put("spark.memory.offHeap.enabled", true);
            all.put("spark.memory.offHeap.size", ByteSizes.flag(cluster.offHeap()));
        }
        if (isDynamic) {
            all.put("spark.dynamicAllocation.enabled", true);
            all.put("spark.dynamicAllocation.minExecutors", 1);
            all.put("spark.dynamicAllocation.initialExecutors", Math.min(executors.count(), cluster.nodes()));
            all.put("spark.dynamicAllocation.maxExecutors", executors.count());
            if (isBefore(3, 4)) {
                all.put(
                        isBefore(3, 0)
                                ? "spark.shuffle.service.enabled"
                                : "spark.dynamicAllocation.shuffleTracking.enabled",
                        true);
            }
        }
        all.put("spark.default.parallelism", partitions());
        all.put("spark.sql.shuffle.partitions", partitions());
        Map<String, String> written = new LinkedHashMap<>();
        all.forEach((key, value) -> written.put(key, value.toString()));
        return written;
    }

    /** Spark 2 leaves off-heap memory out of the container, so the overhead must hold it. */
    long writtenOverhead() {
        return executors.overhead() + (isBefore(3, 0) ? cluster.offHeap() : 0);
    }

    private boolean isBefore(int major, int minor) {
        return release != null && !release.isAtLeast(major, minor);
    }
}
