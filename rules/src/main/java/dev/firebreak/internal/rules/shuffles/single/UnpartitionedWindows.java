package dev.firebreak.internal.rules.shuffles.single;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;

/** Finds the windows in a step's columns or SQL that are not partitioned. */
final class UnpartitionedWindows {
    /**
     * @param rows what it runs over
     * @param isCut whether it ranks rows that are then filtered, which Spark from 3.5 on can do before the shuffle
     */
    record Found(Expr.Window window, Relation rows, boolean isCut) {}

    private final SparkModel model;

    UnpartitionedWindows(SparkModel model) {
        this.model = model;
    }

    List<Found> in(Operation step) {
        List<Relation> parts = model.plans().of(step).parts();
        List<Found> found = new ArrayList<>();
        for (Relation part : parts) {
            for (Expr expression : part.expressions()) {
                for (Expr inner : expression.parts()) {
                    if (inner instanceof Expr.Window window
                            && part instanceof Relation.Step holder
                            && window.partition().stream().allMatch(Predicates::isFixed)) {
                        // A window comes after the grouping of its own query.
                        Relation rows = part instanceof Relation.Aggregate ? part : holder.input();
                        found.add(new Found(window, rows, ranks(window) && isFiltered(part, parts, step)));
                    }
                }
            }
        }
        return found;
    }

    private static boolean ranks(Expr.Window window) {
        return window.function().is("rank", "dense_rank", "row_number");
    }

    private boolean isFiltered(Relation ranked, List<Relation> parts, Operation step) {
        Operation next = model.jobs().soleConsumer(step);
        return (next != null && next.effect() == Effect.FILTER)
                || parts.stream()
                        .filter(Relation.Filter.class::isInstance)
                        .flatMap(filter -> filter.parts().stream())
                        .anyMatch(below -> below.position() == ranked.position());
    }
}
