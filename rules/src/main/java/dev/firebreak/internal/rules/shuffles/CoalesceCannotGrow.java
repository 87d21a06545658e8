package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;

/** {@code coalesce} is asked for more partitions than there are. */
public final class CoalesceCannotGrow extends BuiltInRule {
    public CoalesceCannotGrow() {
        super("coalesce-cannot-grow", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (!step.is("coalesce") || model.layouts().coalescesWithShuffle(step)) {
                continue;
            }
            Layout.Count wanted = model.layouts().stated(step);
            Layout.Count before = model.layouts().of(step.input()).counted();
            if (wanted != null && before != null && !before.isMinimum() && before.partitions() < wanted.partitions()) {
                findings.warning(
                                step.location(),
                                "`coalesce` only merges partitions, so " + model.inputOf(step) + " keeps its "
                                        + Labels.number(before.partitions()) + " and does not get "
                                        + Labels.number(wanted.partitions()) + ".")
                        .evidence(before.step().site(), "this sets the number of partitions")
                        .advice("Use `repartition(" + wanted.partitions()
                                + ")`, which shuffles and keeps no order, or ask for that many in the first place.");
            } else if (model.shuffles().asksForMultiple(step)) {
                findings.warning(
                                step.location(),
                                "`coalesce` only merges partitions, so " + model.inputOf(step)
                                        + " keeps as many as it has.")
                        .advice("Use `repartition`, which shuffles and keeps no order.");
            }
        }
    }
}
