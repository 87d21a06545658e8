package dev.firebreak.internal.check.model;

import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Figures;
import java.util.List;
import java.util.Map;

/**
 * What a finding cost in a measured run.
 *
 * @param text one or two sentences
 */
public record Cost(String text, Map<Figure, Long> figures) {
    public Cost {
        figures = new Figures(figures, List.of(), true).values();
    }

    /** What to rank it by: the larger of its shares of the run's time and of the driver's limit. */
    public long weight() {
        return Math.max(figures.getOrDefault(Figure.RUN_SHARE, 0L), figures.getOrDefault(Figure.RESULT_SHARE, 0L));
    }
}
