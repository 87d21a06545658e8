package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.List;
import java.util.stream.IntStream;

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
            } else if (asksForMultiple(step, model)) {
                findings.warning(
                                step.location(),
                                "`coalesce` only merges partitions, so " + model.inputOf(step)
                                        + " keeps as many as it has.")
                        .advice("Use `repartition`, which shuffles and keeps no order.");
            }
        }
    }

    /** Whether a {@code coalesce} asks for more than its input has by its own words, as in {@code getNumPartitions * 2}. */
    private static boolean asksForMultiple(Operation coalesce, SparkModel model) {
        Flow flow = model.flow();
        List<Site> counts = coalesce.args().isEmpty()
                ? List.of()
                : flow.origins().of(coalesce.args().get(0));
        if (counts.size() != 1
                || !(counts.get(0).node() instanceof Call call)
                || !List.of("*", "+").contains(call.name())
                || call.children().size() != 2) {
            return false;
        }
        Site site = counts.get(0);
        return IntStream.range(0, 2)
                .anyMatch(side -> flow.constants()
                                        .number(site.at(call.children().get(side)))
                                        .orElse(0.0)
                                > (call.name().equals("*") ? 1 : 0)
                        && flow.origins().of(site.at(call.children().get(1 - side))).stream()
                                .anyMatch(origin -> origin.node() instanceof Call count
                                        && count.name().equals("getNumPartitions")
                                        && count.receiver() != null
                                        && model.graph().ancestry(origin.at(count.receiver())).stream()
                                                .limit(2)
                                                .anyMatch(flow.origins().of(coalesce.input())::contains)));
    }
}
