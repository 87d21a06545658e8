package dev.firebreak.internal.rules.shuffles.skew;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.runs.Stage;
import java.util.List;

/** A shuffle sends most records to the same one or two tasks. */
public final class SkewedKey extends BuiltInRule implements Weighed {
    public SkewedKey() {
        super("skewed-key", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.SHUFFLE;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        KeySkews skews = new KeySkews(model);
        for (Operation step : model.operations()) {
            for (Site data : movesWholeGroups(step, model) ? model.graph().inputs(step) : List.<Site>of()) {
                Rows rows = model.sizes().of(data);
                if (!rows.mayBeLarge()) {
                    continue;
                }
                skews.skewAt(step, data)
                        .ifPresent(key -> findings.report(
                                        rows.is(Size.UNBOUNDED) && skews.isTaken(key, data)
                                                ? Level.WARNING
                                                : Level.NOTE,
                                        step.location(),
                                        Labels.code(step.name())
                                                + " sends all records with one key to one task, and the key "
                                                + Labels.of(key.key().node())
                                                + switch (key.skew()) {
                                                    case CONSTANT -> " is the same for every record.";
                                                    case BOOLEAN -> " has only two values.";
                                                    case DEFAULTED -> " is the same for every record that lacks one.";
                                                })
                                .evidence(key.key(), "the key is chosen here")
                                .origin(rows)
                                .advice(
                                        switch (key.skew()) {
                                            case CONSTANT ->
                                                "Use `aggregate` or `treeAggregate` for one result over all records, or a broadcast in place of a join.";
                                            case BOOLEAN ->
                                                "Cache the data and `filter` it for each of the two halves, or use `aggregateByKey` if they are only summed up.";
                                            case DEFAULTED ->
                                                "Split off the records that have no key before the shuffle, handle them apart, and `union` the two results.";
                                        }));
            }
            Stragglers.at(step, model).ifPresent(stage -> straggled(step, stage, model, findings));
        }
    }

    /** Where the code shows the cause too, that finding gets the figures. */
    private static void straggled(Operation step, Stage stage, SparkModel model, Drafts findings) {
        List<Draft> known = findings.all().stream()
                .filter(draft -> draft.span().equals(step.location()))
                .toList();
        known.forEach(draft -> draft.cost(Stragglers.costOf(step, stage, model)).raiseTo(Stragglers.levelOf(stage)));
        if (known.isEmpty()) {
            Stragglers.report(step, stage, model, findings);
        }
    }

    private static boolean movesWholeGroups(Operation step, SparkModel model) {
        if (step.isOn(SparkApi.DATASET)) {
            Operation next = step.is("groupByKey") ? model.jobs().soleConsumer(step) : null;
            return next != null && next.is("mapGroups", "flatMapGroups");
        }
        return step.has(SparkTrait.SETS)
                && (step.effect() == Effect.GROUPS || step.effect() == Effect.JOIN || step.is("partitionBy"));
    }
}
