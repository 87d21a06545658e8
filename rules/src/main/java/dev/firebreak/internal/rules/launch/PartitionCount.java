package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.sizing.Planner;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** There are too few partitions for the cores or for the data. */
public final class PartitionCount extends BuiltInRule {
    public PartitionCount() {
        super("partition-count", Level.WARNING, Concern.PERFORMANCE);
    }

    private static final String SQL = "spark.sql.shuffle.partitions";
    private static final long TOO_LARGE = 4 * 128;

    @Override
    protected void inspect(Launch launch, Drafts findings) {
        boolean isOverridden = launch.get("spark.sql.adaptive.coalescePartitions.initialPartitionNum")
                .isPresent();
        for (String key :
                isOverridden ? List.of("spark.default.parallelism") : List.of(SQL, "spark.default.parallelism")) {
            launch.get(key)
                    .ifPresent(setting -> setting.whole()
                            .ifPresent(count -> judge(
                                    count, Labels.code(key) + " gives ", setting.valuePlace(), launch, findings)));
        }
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            MeasuredPartitions.report(step, model, findings);
            Long count = step.has(SparkTrait.SHUFFLES) ? model.layouts().partitionsOf(step) : null;
            Operation next = count == null ? null : model.jobs().soleConsumer(step);
            // A repartition before a write chooses the number of files.
            boolean shapesFiles = next != null
                    && step.name().startsWith("repartition")
                    && (next.name().startsWith("write") || next.name().startsWith("save"));
            if (count != null
                    && count > 1
                    && !shapesFiles
                    && model.sizes().of(step.input()).mayBeLarge()) {
                model.launches()
                        .forEach(launch ->
                                judge(count, Labels.code(step.name()) + " makes ", step.location(), launch, findings));
            }
        }
    }

    private static void judge(long count, String subject, Span place, Launch launch, Drafts findings) {
        if (count <= 0 || launch.isLocal()) {
            return;
        }
        Cluster cluster = launch.cluster();
        Optional<Planner> planner = Optional.ofNullable(cluster).map(Planner::new);
        boolean statesExecutors = Stream.of(
                        "spark.executor.instances", "spark.cores.max", "spark.dynamicAllocation.enabled")
                .anyMatch(key -> launch.get(key).isPresent());
        long cpus = launch.coresPerTask().orElse(Long.MAX_VALUE);
        long slots = launch.requestedSlots()
                .or(() -> planner.filter(known -> !statesExecutors)
                        .flatMap(Planner::balanced)
                        .map(plan -> plan.count() * (plan.cores() / cpus)))
                .orElse(0L);
        long each = cluster == null ? 0 : cluster.inputSize() / count;
        String gives = subject + Labels.number(count) + " partitions";
        String advice = "Use about "
                + Labels.number(planner.map(known -> known.partitions(slots)).orElse(2 * slots))
                + ": 2 to 3 for each task that can run at once, of at most 128 MiB each. A write straight after it makes as many files.";
        if (each > TOO_LARGE) {
            findings.warning(
                            place,
                            gives + ", so each holds about " + ByteSizes.describe(each * ByteSizes.MIB)
                                    + " of the input. Tasks spill or run out of memory"
                                    + (each >= 2048 && launch.isBefore(2, 4)
                                            ? ", and before Spark 2.4 a shuffle block cannot exceed 2 GB."
                                            : "."))
                    .advice(advice);
        } else if (count < slots) {
            // A few idle cores are not worth a change.
            findings.report(
                            count * 5 <= slots * 4 ? Level.WARNING : Level.NOTE,
                            place,
                            gives + " for " + Labels.number(slots)
                                    + (cpus == 1 ? " cores" : " slots of " + cpus + " cores") + ", so "
                                    + Labels.number(slots - count) + " of them have nothing to do.")
                    .within(
                            launch,
                            "spark.executor.instances",
                            "spark.executor.cores",
                            "spark.cores.max",
                            "spark.task.cpus")
                    .advice(advice);
        } else if (count >= 1900 && count <= 2000) {
            findings.note(
                            place,
                            gives + ". Above 2,000, Spark records the sizes of shuffle blocks in a more compact form.")
                    .advice("Use 2,001 or more.");
        }
    }
}
