package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.measures.Amounts;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.StageCosts;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.runs.Figures;
import dev.firebreak.internal.spark.runs.Stage;
import java.util.Comparator;
import java.util.Optional;

/** Reports the stages of a measured run that spilled, or had too few or too many tasks. */
final class MeasuredPartitions {
    private static final long LARGE_SPILL = 100 * ByteSizes.MIB;
    private static final long SLOW_TASK_MILLIS = 10_000;
    private static final long VERY_SLOW_TASK_MILLIS = 60_000;
    private static final long MANY_TASKS = 1000;
    private static final long VERY_MANY_TASKS = 10_000;
    private static final long BRIEF_TASK_MILLIS = 100;

    private record Fault(Level level, Stage stage, String message, String figures, String advice) {}

    private MeasuredPartitions() {}

    static void report(Operation step, SparkModel model, Drafts findings) {
        Figures figures = model.measured(step).orElse(Figures.NONE);
        figures.stages().stream()
                // More partitions do not divide one key.
                .filter(stage -> !stage.straggles())
                .flatMap(stage -> faultOf(stage, step).stream())
                .max(Comparator.comparing(Fault::level)
                        .thenComparingLong(fault -> fault.stage().taskMillis()))
                .ifPresent(fault -> findings.report(
                                fault.level(),
                                step.location(),
                                (step.has(SparkTrait.ACTION) ? "A stage of this job " : "The stage that starts here ")
                                        + fault.message())
                        .cost(StageCosts.of(fault.stage(), figures, fault.figures()))
                        .advice(fault.advice()));
    }

    private static Optional<Fault> faultOf(Stage stage, Operation step) {
        String tasks = "Its " + Labels.number(stage.tasks()) + (stage.tasks() == 1 ? " task" : " tasks");
        if (stage.spilledBytes() >= ByteSizes.MIB) {
            return Optional.of(new Fault(
                    stage.spilledBytes() >= LARGE_SPILL ? Level.WARNING : Level.NOTE,
                    stage,
                    "had partitions that did not fit in memory, and wrote parts of them to disk.",
                    tasks + " spilled " + Amounts.bytes(stage.spilledBytes()) + ".",
                    "Use more partitions, " + lever(stage, step) + "; or give each task more memory."));
        }
        if (stage.tasks() * 2 <= stage.slots() && stage.millis().most() >= SLOW_TASK_MILLIS) {
            return Optional.of(new Fault(
                    stage.millis().most() >= VERY_SLOW_TASK_MILLIS ? Level.WARNING : Level.NOTE,
                    stage,
                    "had too few tasks for the cores.",
                    tasks + " ran for up to " + Amounts.time(stage.millis().most()) + ", where "
                            + Labels.number(stage.slots()) + " could run at once.",
                    "Use 2 to 3 partitions for each task that can run at once, " + lever(stage, step) + "."));
        }
        boolean areTiny = stage.millis().upperQuartile() < BRIEF_TASK_MILLIS
                && stage.bytes().upperQuartile() < ByteSizes.MIB;
        if (stage.tasks() >= MANY_TASKS && stage.tasks() > 3 * stage.slots() && areTiny) {
            return Optional.of(new Fault(
                    stage.tasks() >= VERY_MANY_TASKS ? Level.WARNING : Level.NOTE,
                    stage,
                    "had many tasks with almost nothing to do.",
                    "Of " + Labels.number(stage.tasks()) + " tasks, the median read "
                            + Amounts.bytes(stage.bytes().median()) + " in "
                            + Amounts.time(stage.millis().median()) + ".",
                    stage.readsShuffle()
                            ? "Use fewer partitions, " + lever(stage, step) + "."
                            : "Ask the source for fewer partitions, or merge its small files."));
        }
        return Optional.empty();
    }

    private static String lever(Stage stage, Operation step) {
        if (!stage.readsShuffle()) {
            return "by asking the source for them, or with a `repartition` where it cannot be split";
        }
        return step.isOn(SparkApi.RDD)
                ? "by giving the number to the step that shuffles"
                : "through `spark.sql.shuffle.partitions` or the `repartition` that sets them";
    }
}
