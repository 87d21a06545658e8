package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.jobs.Queries;
import dev.firebreak.internal.lineage.Layout;
import dev.firebreak.internal.lineage.Rows;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** All the data goes through one task. */
public final class SinglePartition extends BuiltInRule {
    public SinglePartition() {
        super("single-partition", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            Layout.Count count =
                    step.is("coalesce", "repartition") ? model.layouts().stated(step) : null;
            if (count != null && count.partitions() == 1) {
                merged(step, model, findings);
            }
            for (Queries.Window window : model.queries().unpartitionedWindows(step)) {
                Rows rows = model.sizes().of(step.input());
                if (rows.mayBeLarge()) {
                    findings.report(
                                    rows.is(Size.UNBOUNDED) && !(window.isCut() && model.runsOnAtLeast(3, 5))
                                            ? Level.WARNING
                                            : Level.NOTE,
                                    model.isInFile(window.over().node())
                                            ? window.over().node().focus()
                                            : step.location(),
                                    "This window has no `partitionBy`, so Spark moves every row of "
                                            + model.inputOf(step) + " into one task.")
                            .evidence(window.specification(), "the window is defined here")
                            .evidence(step.site(), "it is applied here")
                            .origin(rows)
                            .advice(
                                    "Partition the window by a column. To number rows, use `zipWithIndex`; for a total, aggregate and join it back.");
                }
            }
        }
    }

    private static void merged(Operation step, SparkModel model, Drafts findings) {
        Rows rows = model.sizes().of(step.input());
        if (!rows.mayBeLarge()) {
            return;
        }
        String input = model.inputOf(step);
        Draft finding = step.is("coalesce") && !model.layouts().coalescesWithShuffle(step)
                ? findings.warning(
                                step.location(),
                                "`coalesce(1)` has one task compute all of " + input
                                        + ", with every step back to the last shuffle, while the other cores wait.")
                        .advice(
                                "Keep the partitions, and merge the files afterwards. If one file is a must, `repartition(1)` at least keeps the earlier steps parallel.")
                : findings.note(
                                step.location(),
                                Labels.code(step.name()) + " sends all of " + input
                                        + " to one task, which is slow unless the data is small.")
                        .advice("Keep the partitions, and merge the files afterwards.");
        finding.origin(rows);
    }
}
