package dev.firebreak.internal.rules.driver.streams;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.List;

/** A stream is deduplicated by keys that no watermark ever lets Spark forget. */
public final class UnboundedStreamState extends BuiltInRule {
    private static final String COST = ", so Spark keeps a row of state for each key for as long as the query lives.";
    private static final String WITHIN = "`dropDuplicatesWithinWatermark` (Spark 3.5 and later)";
    private static final String PRICE = " Either way, rows that come later than the watermark's delay may be dropped,"
            + " and the changed query needs a new checkpoint location.";

    public UnboundedStreamState() {
        super("unbounded-stream-state", Level.WARNING, Concern.MEMORY);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Streams streams = model.streams();
        StreamUses uses = new StreamUses(model.flow(), streams);
        EventTimeKeys keys = new EventTimeKeys(model.flow(), streams, model.plans());
        for (Operation step : model.operations()) {
            if (step.isOn(SparkApi.DATASET) && step.is("dropDuplicates", "distinct")) {
                uses.of(step).stream()
                        .filter(use -> keys.lackEventTime(use.step()))
                        .findFirst()
                        .ifPresent(use -> report(use, streams, model.flow(), findings));
            }
        }
    }

    private static void report(StreamUses.OnStream use, Streams streams, Flow flow, Drafts findings) {
        Operation step = use.step();
        List<Operation> watermarks = streams.watermarks(step.input()).steps();
        String choice = WITHIN + " if copies always arrive within the delay of each other. If copies have the same"
                + " event time, you can add that column to the keys instead." + PRICE;
        if (watermarks.isEmpty()) {
            findings.warning(step.location(), Labels.code(step.name()) + " runs on a stream with no watermark" + COST)
                    .evidence(use.source(), "this reads a stream")
                    .advice("Call `withWatermark` on the event time first. Then use " + choice);
            return;
        }
        Operation watermark = watermarks.get(0);
        String column =
                Labels.code(flow.constants().text(watermark.args().get(0)).orElseThrow());
        findings.warning(step.location(), "The keys of `dropDuplicates` lack the watermark's column " + column + COST)
                .evidence(watermark.site(), "this sets the watermark")
                .advice("Use " + choice);
    }
}
