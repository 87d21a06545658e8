package dev.firebreak.internal.logs;

import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Figures;
import dev.firebreak.internal.spark.runs.Stage;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Adds up what one run did at one call site. */
final class SiteTally {
    private final Map<Figure, Long> values = new EnumMap<>(Figure.class);
    private List<Stage> stages = List.of();
    private boolean isWhole = true;

    void add(Figure figure, long amount) {
        values.merge(figure, amount, Long::sum);
    }

    void raise(Figure figure, long amount) {
        values.merge(figure, amount, Math::max);
    }

    long of(Figure figure) {
        return values.getOrDefault(figure, 0L);
    }

    void add(Stage stage) {
        stages = Figures.costliest(Stream.concat(stages.stream(), Stream.of(stage)));
    }

    void cutShort() {
        isWhole = false;
    }

    Figures figures(long runMillis) {
        Map<Figure, Long> all = new EnumMap<>(values);
        all.put(Figure.RUN_MILLIS, runMillis);
        all.put(Figure.RUN_SHARE, Figure.share(of(Figure.TASK_MILLIS), runMillis));
        return new Figures(all, stages, isWhole);
    }
}
