package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Level;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.settings.ByteSizes;
import dev.firebreak.internal.settings.Cluster;
import dev.firebreak.internal.sizing.Executors;
import dev.firebreak.internal.sizing.Planner;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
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
            Long count = step.has("shuffles") ? model.layouts().partitionsOf(step) : null;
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
        long cores = launch.requestedCores()
                .or(() -> planner.filter(known -> !statesExecutors)
                        .flatMap(Planner::balanced)
                        .map(Executors::totalCores))
                .orElse(0L);
        long each = cluster == null ? 0 : cluster.inputSize() / count;
        String gives = subject + Labels.number(count) + " partitions";
        String advice = "Use about "
                + Labels.number(planner.map(known -> known.partitions(cores)).orElse(2 * cores))
                + ": 2 to 3 for each core, of at most 128 MiB each.";
        if (each > TOO_LARGE) {
            findings.warning(
                            place,
                            gives + ", so each holds about " + ByteSizes.describe(each * ByteSizes.MIB)
                                    + " of the input. Tasks spill or run out of memory"
                                    + (each >= 2048 && launch.isBefore(2, 4)
                                            ? ", and before Spark 2.4 a shuffle block cannot exceed 2 GB."
                                            : "."))
                    .advice(advice);
        } else if (count < cores) {
            findings.warning(
                            place,
                            gives + " for " + Labels.number(cores) + " cores, so " + Labels.number(cores - count)
                                    + " of them have nothing to do.")
                    .within(launch, "spark.executor.instances", "spark.executor.cores", "spark.cores.max")
                    .advice(advice);
        } else if (count >= 1900 && count <= 2000) {
            findings.note(
                            place,
                            gives + ". Above 2,000, Spark records the sizes of shuffle blocks in a more compact form.")
                    .advice("Use 2,001 or more.");
        }
    }
}
