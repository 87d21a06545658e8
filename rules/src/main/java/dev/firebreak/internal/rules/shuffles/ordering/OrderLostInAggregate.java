package dev.firebreak.internal.rules.shuffles.ordering;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.stream.Collectors;

/** A step picks or lists the rows of a key, and counts on an earlier sort for their order. */
public final class OrderLostInAggregate extends BuiltInRule {
    public OrderLostInAggregate() {
        super("order-lost-in-aggregate", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        LostOrders orders = new LostOrders(model);
        for (Relation step : model.plans().in(model.unit())) {
            List<LostOrders.Lost> all = orders.at(step);
            if (!all.isEmpty()) {
                report(step, all, model, findings);
            }
        }
    }

    private static void report(Relation step, List<LostOrders.Lost> all, SparkModel model, Drafts findings) {
        LostOrders.Lost surest = all.get(0);
        Position pick = surest.pick().position();
        // A column that another file makes may serve many steps, of which only this one is at fault.
        Position place = pick.span().file() == model.unit().file() ? pick : step.position();
        Draft finding = findings.report(
                        surest.doubt() == LostOrders.Doubt.NONE ? Level.WARNING : Level.NOTE,
                        model.placeOf(place),
                        messageFor(surest))
                .advice(all.stream()
                        .map(lost -> adviceFor(lost.pick().kind()))
                        .distinct()
                        .collect(Collectors.joining(" ")));
        for (LostOrders.Lost lost : all) {
            finding.evidence(lost.sort().position(), "the rows are sorted here")
                    .evidence(lost.pick().position(), "this takes the rows in the order in which they arrive");
        }
        finding.evidence(step.position(), "the rows of one key can arrive here in any order");
    }

    private static String messageFor(LostOrders.Lost lost) {
        String subject = Labels.code(lost.pick().name());
        return switch (lost.doubt()) {
            case NONE ->
                subject
                        + " relies on an earlier sort, whose order Spark need not keep when it brings the rows of a key together. The result can change from run to run.";
            case STAYS_IN_PLACE ->
                subject
                        + " relies on an earlier sort. No shuffle lies between them, but Spark does not promise the order, and can lose it when it spills.";
            case OTHER_PURPOSE ->
                subject
                        + " takes sorted rows, whose order Spark need not keep. If the order matters here, the result can change from run to run.";
        };
    }

    private static String adviceFor(Picks.Kind kind) {
        return switch (kind) {
            case DISTINCT ->
                "Choose the row yourself: number each key's rows with `row_number` over a window in the sort's order, and keep the first.";
            case ONE_ROW ->
                "Choose the value with `max_by` or `min_by` of what you sort by, or with `row_number` over a window in the sort's order. Neither skips null values by itself.";
            case ALL_ROWS ->
                "Collect structs that start with what you sort by, order them with `sort_array`, and then take the values out.";
            case WINDOW ->
                "Give the window the sort's order, and the frame from `unboundedPreceding` to `unboundedFollowing` so that it still covers all rows of the key.";
        };
    }
}
