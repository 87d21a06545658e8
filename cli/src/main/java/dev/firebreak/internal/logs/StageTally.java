package dev.firebreak.internal.logs;

import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Stage;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Adds up the tasks of one attempt at a stage. */
final class StageTally {
    private final Sample millis = new Sample();
    private final Sample bytes = new Sample();
    private final Sample records = new Sample();
    private final Map<Figure, Long> sums = new EnumMap<>(Figure.class);
    private long tasks;
    private long fetchedBytes;
    private long slots;
    private long resultBytes;
    private boolean returnsResult;

    void add(TaskEnd task, long slotsNow) {
        slots = Math.max(slots, slotsNow);
        sums.merge(Figure.TASK_MILLIS, task.millis, Long::sum);
        sums.merge(Figure.GC_MILLIS, task.gcMillis, Long::sum);
        returnsResult |= task.returnsResult;
        // A task that failed, or lost a race with its copy, took time but gave nothing.
        if (!task.hasSucceeded) {
            return;
        }
        tasks++;
        fetchedBytes += task.fetchedBytes;
        resultBytes += task.resultBytes;
        sums.merge(Figure.SPILLED_BYTES, task.spilledBytes, Long::sum);
        sums.merge(Figure.SHUFFLED_BYTES, task.shuffledBytes, Long::sum);
        sums.merge(Figure.INPUT_BYTES, task.inputBytes, Long::sum);
        millis.add(task.millis);
        bytes.add(task.fetchedBytes + task.inputBytes);
        records.add(task.records);
    }

    /** The figures that add up over stages. */
    Map<Figure, Long> sums() {
        return sums;
    }

    long of(Figure figure) {
        return sums.getOrDefault(figure, 0L);
    }

    long readBytes() {
        return fetchedBytes + of(Figure.INPUT_BYTES);
    }

    /** Empty for a stage that writes a shuffle. */
    Optional<Long> resultBytes() {
        return returnsResult ? Optional.of(resultBytes) : Optional.empty();
    }

    /** Empty unless a task succeeded. */
    Optional<Stage> stage() {
        return tasks == 0
                ? Optional.empty()
                : Optional.of(new Stage(
                        tasks,
                        slots,
                        of(Figure.TASK_MILLIS),
                        of(Figure.SPILLED_BYTES),
                        fetchedBytes > 0,
                        millis.spread(),
                        bytes.spread(),
                        records.spread()));
    }
}
