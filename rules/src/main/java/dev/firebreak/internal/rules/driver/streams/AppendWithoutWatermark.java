package dev.firebreak.internal.rules.driver.streams;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.lineage.PlanStep;
import dev.firebreak.internal.spark.operations.Operation;

/** A streaming aggregate is written in append mode, and no watermark says when a group is final. */
public final class AppendWithoutWatermark extends BuiltInRule {
    public AppendWithoutWatermark() {
        super("append-without-watermark", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        AppendedAggregates appended = new AppendedAggregates(model, model.streams());
        for (Operation step : model.operations()) {
            for (PlanStep aggregate : appended.madeBy(step)) {
                appended.withoutWatermark(aggregate).ifPresent(query -> report(aggregate, query, model, findings));
            }
        }
    }

    private static void report(PlanStep aggregate, AppendedAggregates.Query query, SparkModel model, Drafts findings) {
        findings.error(
                        model.placeOf(aggregate.position()),
                        "This aggregate of a stream has no watermark before it, so its query in append mode throws"
                                + " an `AnalysisException` when it starts.")
                .evidence(aggregate.clause() == null ? null : aggregate.site(), "this is given the SQL")
                .evidence(query.source(), "this reads a stream")
                .evidence(
                        query.start(),
                        query.statesMode()
                                ? "this starts the query in append mode"
                                : "this starts the query in append mode, which is the default")
                .advice("Call `withWatermark` on the event time before the aggregate, and group by a `window` of that"
                        + " column; rows that come later than the delay may be dropped. Or use the mode `update` or"
                        + " `complete`, if the sink can replace what it has written.");
    }
}
