package dev.firebreak.internal.rules.driver.collect;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.check.model.Weighing;
import dev.firebreak.internal.rules.fixing.ActionFixes;
import dev.firebreak.internal.spark.jobs.CollectedRows;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Fetch;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.Optional;

/** An action brings rows to the driver with no limit. */
public final class UnboundedCollect extends BuiltInRule implements Weighed {
    public UnboundedCollect() {
        super("unbounded-collect", Level.WARNING, Concern.MEMORY);
    }

    @Override
    public By weighedBy() {
        return By.RESULT;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            Rows rows = model.sizes().fetchedBy(step);
            if (!rows.is(Size.BOUNDED)) {
                report(step, rows, model, findings);
            } else if ((step.signature().trait(Fetch.class).isPresent() || step.has(SparkTrait.PEEKS))
                    && model.measured(step).filter(Weighing::isLargeResult).isPresent()) {
                findings.warning(
                                step.location(),
                                "The code limits what " + Labels.code(step.name())
                                        + " brings to the driver, but in a real run it was much all the same.")
                        .origin(rows)
                        .advice(
                                "Write the rows out or process them with `foreachPartition`, or bring fewer or narrower ones.");
            }
        }
    }

    private static void report(Operation step, Rows rows, SparkModel model, Drafts findings) {
        String name = Labels.code(step.name());
        String input = model.inputOf(step);
        if (!step.has(Fetch.ALL)) {
            findings.note(
                            step.location(),
                            name + " builds a map on the driver with an entry for each different "
                                    + (step.has(Fetch.KEYS) ? "key" : "value") + " of " + input
                                    + ", and the code does not show how many there are.")
                    .advice("If there can be many, use `reduceByKey` and keep the result distributed.");
            return;
        }
        String brings = name + " brings every row of " + input + " to the driver";
        Optional<CollectedRows.Sign> sign =
                rows.is(Size.UNBOUNDED) ? model.collectedRows().of(step) : Optional.empty();
        RowUses uses = new RowUses(model.flow());
        Draft finding;
        if (rows.is(Size.UNBOUNDED) && uses.isBroadcast(step)) {
            finding = findings.note(
                    step.location(),
                    brings
                            + " for a broadcast. That works only while the source fits in the memory of the driver and of each executor.");
        } else if (sign.isPresent()) {
            finding = findings.note(step.location(), brings + ". " + excuse(sign.get()));
        } else if (rows.is(Size.UNBOUNDED)) {
            finding = findings.warning(
                    step.location(),
                    brings
                            + ", and the rows grow with their source. On full-size data the driver runs out of memory or exceeds `spark.driver.maxResultSize`.");
        } else if (rows.is(Size.AGGREGATED) && uses.takesTopRows(step)) {
            finding = findings.warning(step.location(), brings + ", only to keep the first few of a ranking.");
        } else {
            finding = findings.note(
                    step.location(),
                    brings
                            + (rows.is(Size.AGGREGATED)
                                    ? ". How many are left after the earlier steps depends on the data."
                                    : ", and the code does not show how many there are."));
        }
        finding.origin(rows)
                .fix(ActionFixes.in(model).toDirectAction(step))
                .advice(
                        uses.shortcut(step)
                                .map(shortcut ->
                                        "Only " + Labels.code(shortcut.use().name()) + " is asked of the rows: call "
                                                + Labels.code(shortcut.action()) + " on " + input + " directly.")
                                .orElse(
                                        "Write the rows out or process them with `foreachPartition`; `toLocalIterator` holds one partition at a time on the driver. Use `take(n)` only where a sample will do."));
    }

    private static String excuse(CollectedRows.Sign sign) {
        return switch (sign) {
            case SIDE_TABLE -> "By its name it is a small side table.";
            case WORK_LIST -> "Each row starts a job, so they are likely to be few.";
            case LOOK_UP_TABLE -> "They become a look-up table, which must fit in the driver's memory.";
            case DOCUMENT -> "They are one document or a saved model, which the driver needs whole.";
            case LIMITED_ON_ONE_PATH -> "They are limited on one path to here, but not on all.";
            case SHARED_CODE -> "This code is given many datasets, and some of them can be large.";
            case FAILURES -> "Only failures are kept, which are few unless something goes badly wrong.";
            case DEBUGGING -> "That happens only when debugging is on.";
        };
    }
}
