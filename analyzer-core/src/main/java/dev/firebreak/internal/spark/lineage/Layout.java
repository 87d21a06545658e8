package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.spark.operations.Operation;
import org.jspecify.annotations.Nullable;

/**
 * How a dataset is spread over partitions.
 *
 * @param partitioner the step that set its partitioner, or null
 * @param hasNone whether it is known to have no partitioner
 * @param counted the step that fixed the number of partitions, where that is known
 */
public record Layout(
        @Nullable Operation partitioner,
        boolean hasNone,
        @Nullable Count counted,
        boolean hasUniqueKeys) {
    static final Layout UNKNOWN = new Layout(null, false, null, false);

    /** @param isMinimum true where Spark may make more, as it does for a large file */
    public record Count(long partitions, Operation step, boolean isMinimum) {}

    public boolean isPartitioned() {
        return partitioner != null;
    }

    /** What holds on both of two paths. */
    Layout and(Layout other) {
        boolean sameCount =
                counted != null && other.counted != null && counted.partitions() == other.counted.partitions();
        return new Layout(
                other.partitioner == null ? null : partitioner,
                hasNone && other.hasNone,
                sameCount ? counted : null,
                hasUniqueKeys && other.hasUniqueKeys);
    }
}
