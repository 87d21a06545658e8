package dev.firebreak.internal.rules.launch.executors;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.measures.Amounts;
import dev.firebreak.internal.check.model.Cost;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighing;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Figures;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reports the jobs of a measured run that spent long on garbage, and heaps that stayed mostly empty. */
final class MeasuredMemory {
    private static final long HEAVY_GC_SHARE = Figure.WHOLE / 10;
    private static final long LEAST_JOB_MILLIS = 10_000;
    private static final long LONG_JOB_MILLIS = 60_000;
    private static final long IDLE_HEAP_SHARE = Figure.WHOLE / 4;
    private static final long LEAST_IDLE_BYTES = 3 * ByteSizes.GIB;
    private static final long LONG_RUN_MILLIS = 600_000;

    private MeasuredMemory() {}

    static void report(Operation action, SparkModel model, Drafts findings) {
        Figures figures = model.measured(action).orElse(Figures.NONE);
        long millis = figures.of(Figure.TASK_MILLIS);
        long gcShare = Figure.share(figures.of(Figure.GC_MILLIS), millis);
        long peak = figures.of(Figure.PEAK_HEAP_BYTES);
        long heapShare = figures.of(Figure.HEAP_SHARE);
        Draft finding;
        if (millis >= LEAST_JOB_MILLIS && gcShare >= HEAVY_GC_SHARE) {
            finding = findings.report(
                            millis >= LONG_JOB_MILLIS ? Level.WARNING : Level.NOTE,
                            action.location(),
                            "The tasks of this job spent much of their time waiting for the garbage collector.")
                    .cost(costOf(
                            figures,
                            "Collecting took " + Amounts.time(figures.of(Figure.GC_MILLIS)) + ", "
                                    + Amounts.share(gcShare) + " of their time. " + Weighing.took("The job", figures),
                            Figure.GC_MILLIS,
                            Figure.TASK_MILLIS,
                            Figure.RUN_SHARE))
                    .advice(
                            "Give each task more heap, with a larger `spark.executor.memory` or fewer cores for each executor; or hold less, by caching in serialized form or using more partitions.");
        } else if (isIdle(peak, heapShare) && figures.isWhole()) {
            finding = findings.report(
                            figures.of(Figure.RUN_MILLIS) >= LONG_RUN_MILLIS ? Level.WARNING : Level.NOTE,
                            action.location(),
                            "The executors' heaps stayed mostly empty through the whole run, of which this is the costliest job.")
                    .cost(costOf(
                            figures,
                            "The fullest held " + Amounts.bytes(peak) + ", " + Amounts.share(heapShare)
                                    + " of its size.",
                            Figure.PEAK_HEAP_BYTES,
                            Figure.HEAP_SHARE))
                    .advice(
                            "If this run is among the largest, lower `spark.executor.memory`; `firebreak size --event-log` works it out. Spark only samples the heap, so leave room.");
        } else {
            return;
        }
        model.launches().stream()
                .flatMap(launch -> launch.get("spark.executor.memory").stream())
                .forEach(setting -> finding.evidence(setting.valuePlace(), "the heap is set here"));
    }

    private static boolean isIdle(long peak, long share) {
        long heap = peak * Figure.WHOLE / Math.max(1, share);
        return peak > 0 && share < IDLE_HEAP_SHARE && heap - peak >= LEAST_IDLE_BYTES;
    }

    private static Cost costOf(Figures figures, String text, Figure... shown) {
        return new Cost(text, Stream.of(shown).collect(Collectors.toMap(figure -> figure, figures::of)));
    }
}
