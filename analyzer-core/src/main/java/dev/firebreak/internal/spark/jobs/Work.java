package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each job on a dataset must do again.
 *
 * @param steps those that compute something, back to the nearest caches and sources, the last first
 * @param costly the last of them that costs much more than reading
 * @param sources the reads that are repeated too, with no RDD shuffle between
 */
public record Work(List<Operation> steps, @Nullable Costly costly, List<Operation> sources) {
    static final Work NONE = new Work(List.of(), null, List.of());

    /** @param kind a noun for the step, such as "join" */
    public record Costly(Operation step, String kind) {}

    boolean isNone() {
        return steps.isEmpty();
    }

    /** A Dataset runs its shuffles again for every job, even for one that wants a single row. */
    boolean shufflesAgain() {
        return steps.stream()
                .anyMatch(step -> step.effect() == Effect.SQL
                        || (step.has(SparkTrait.SHUFFLES) && !step.isOn(SparkApi.RDD) && !step.isOn(SparkApi.DSTREAM)));
    }

    public boolean readsShuffle() {
        return steps.stream().anyMatch(step -> step.has(SparkTrait.SHUFFLES) && step.isOn(SparkApi.RDD));
    }

    /** Hadoop's readers hand out one object again and again, so a cache of their records holds only the last. */
    public boolean mayHoldReusedRecords() {
        return sources.stream()
                .anyMatch(source ->
                        source.is("sequenceFile", "hadoopFile", "hadoopRDD", "newAPIHadoopFile", "newAPIHadoopRDD"));
    }
}
