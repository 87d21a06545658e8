package dev.firebreak.internal.spark.runs;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What was measured at one call.
 *
 * @param stages the costliest few, the costliest first
 * @param isWhole false where a job failed or the log ends early, so that the figures are only a lower bound
 */
public record Figures(Map<Figure, Long> values, List<Stage> stages, boolean isWhole) {
    public static final Figures NONE = new Figures(Map.of(), List.of(), true);
    private static final int MAX_STAGES = 4;

    public Figures {
        Map<Figure, Long> ordered = new EnumMap<>(Figure.class);
        ordered.putAll(values);
        values = Collections.unmodifiableMap(ordered);
        stages = costliest(stages.stream());
    }

    public static List<Stage> costliest(Stream<Stage> stages) {
        return stages.distinct()
                .sorted(Comparator.comparingLong(Stage::taskMillis).reversed().thenComparing(Stage::toString))
                .limit(MAX_STAGES)
                .toList();
    }

    public boolean has(Figure figure) {
        return values.containsKey(figure);
    }

    /** 0 where it was not measured. */
    public long of(Figure figure) {
        return values.getOrDefault(figure, 0L);
    }

    /** For two runs: the larger of each figure, and the stages of the run that took longer. */
    public Figures orLarger(Figures other) {
        Map<Figure, Long> larger = new HashMap<>(values);
        other.values.forEach((figure, value) -> larger.merge(figure, value, Math::max));
        int order = Comparator.<Figures>comparingLong(one -> one.of(Figure.TASK_MILLIS))
                .thenComparing(one -> one.stages.toString())
                .compare(this, other);
        return new Figures(larger, order >= 0 ? stages : other.stages, isWhole || other.isWhole);
    }
}
