package dev.firebreak.internal.check.model;

import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.runs.Figures;
import dev.firebreak.internal.spark.runs.Stage;
import java.util.Map;

/** Words the cost of one measured stage. */
public final class StageCosts {
    private StageCosts() {}

    /** @param of the figures of the call that the stage belongs to */
    public static Cost of(Stage stage, Figures of, String start) {
        long share = Figure.share(stage.taskMillis(), of.of(Figure.RUN_MILLIS));
        return new Cost(
                start + " " + Weighing.took("The stage", stage.taskMillis(), share),
                Map.of(
                        Figure.TASK_MILLIS,
                        stage.taskMillis(),
                        Figure.RUN_SHARE,
                        share,
                        Figure.SPILLED_BYTES,
                        stage.spilledBytes()));
    }
}
