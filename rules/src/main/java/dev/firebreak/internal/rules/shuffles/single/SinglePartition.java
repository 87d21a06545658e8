package dev.firebreak.internal.rules.shuffles.single;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;

/** All the data goes through one task. */
public final class SinglePartition extends BuiltInRule implements Weighed {
    public SinglePartition() {
        super("single-partition", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.TIME;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        SingleTaskLoads loads = new SingleTaskLoads(model.flow(), model.graph(), model.sizes());
        for (Operation step : loads.stepsDecidedIn(model.unit())) {
            Layout.Count count = model.layouts().stated(step);
            if (count != null && count.partitions() == 1) {
                merged(step, loads.of(step), model, findings);
            }
        }
        UnpartitionedWindows windows = new UnpartitionedWindows(model);
        for (Operation step : model.operations()) {
            windows.in(step).forEach(found -> windowed(step, found, model, findings));
            for (Relation part : model.plans().of(step).parts()) {
                if (part instanceof Relation.OnePartition hint) {
                    hinted(step, hint, model, findings);
                }
            }
        }
    }

    private static void hinted(Operation query, Relation.OnePartition hint, SparkModel model, Drafts findings) {
        Rows rows = model.sizes().of(hint.input());
        if (!rows.mayBeLarge()) {
            return;
        }
        boolean isHeavy =
                !hint.shuffles() && !model.sizes().purposes().of(query.site()).isSlight();
        findings.report(
                        isHeavy ? Level.WARNING : Level.NOTE,
                        model.placeOf(hint.position()),
                        hint.shuffles()
                                ? "This hint sends all the query's rows to one task, which is slow unless they are few."
                                : "This hint has one task compute all the query's rows, with every step back to the last shuffle, while the other cores wait.")
                .evidence(hint.position(), "the partitions are merged here")
                .origin(rows)
                .advice("Keep the partitions, and merge the files afterwards if need be.");
    }

    private static void windowed(Operation step, UnpartitionedWindows.Found found, SparkModel model, Drafts findings) {
        Rows rows = model.sizes().of(found.rows());
        if (!rows.mayBeLarge()) {
            return;
        }
        Position over = found.window().position();
        boolean isSql = step.effect() == Effect.SQL;
        boolean isLarge = rows.is(Size.UNBOUNDED)
                && !model.sizes()
                        .purposes()
                        .of(isSql ? step.site() : step.input())
                        .isSlight();
        findings.report(
                        isLarge && !(found.isCut() && model.runsOnAtLeast(3, 5)) ? Level.WARNING : Level.NOTE,
                        over.span().file() == model.unit().file() ? over.span() : step.location(),
                        "This window has no " + (over.isInText() ? "`PARTITION BY`" : "`partitionBy`")
                                + ", so Spark moves every row of " + (isSql ? "its query" : model.inputOf(step))
                                + " into one task.")
                .evidence(found.window().definition().span(), "the window is defined here")
                .evidence(step.site(), "it is applied here")
                .origin(rows)
                .advice(
                        "Partition the window by a column. To number rows, use `zipWithIndex`; for a total, aggregate and join it back.");
    }

    private static void merged(Operation step, SingleTaskLoads.Load load, SparkModel model, Drafts findings) {
        if (load == SingleTaskLoads.Load.NONE) {
            return;
        }
        Span place = step.site().outermost().node().focus();
        String input = place.equals(step.location()) ? model.inputOf(step) : "the data";
        Draft finding;
        if (step.is("coalesce") && !model.layouts().coalescesWithShuffle(step)) {
            finding = findings.report(
                            load == SingleTaskLoads.Load.LIGHT ? Level.NOTE : Level.WARNING,
                            place,
                            "`coalesce(1)` has one task compute all of " + input
                                    + ", with every step back to the last shuffle, while the other cores wait.")
                    .advice(
                            "Write from all the partitions, and merge the files afterwards if need be. If one file is a must, `repartition(1)` keeps the earlier steps parallel, but loses the order of the rows: sort after it.");
        } else {
            boolean isSwollen = load == SingleTaskLoads.Load.SWOLLEN;
            finding = findings.report(
                            isSwollen ? Level.WARNING : Level.NOTE,
                            place,
                            Labels.code(step.name()) + " sends all of " + input + " to one task, "
                                    + (isSwollen
                                            ? "and its size follows that of the whole input."
                                            : "which is slow unless the data is small."))
                    .advice("Keep the partitions, and merge the files afterwards.");
        }
        finding.occurrence(step.location(), "the partitions are merged here")
                .origin(model.sizes().of(step.input()));
    }
}
