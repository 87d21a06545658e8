package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** The data is shuffled or sorted twice where once would do. */
public final class RedundantShuffle extends BuiltInRule {
    public RedundantShuffle() {
        super("redundant-shuffle", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            String name = Labels.code(step.name());
            Operation next = model.shuffles().undoing(step);
            Operation earlier = model.shuffles().recounted(step);
            Site sort = step.has("partition") ? model.shuffles().sortAfterShuffle(step, model.codeOf(step)) : null;
            if (next != null) {
                String other = Labels.code(next.name());
                findings.warning(
                                step.location(),
                                name
                                        + (step.has("sorts")
                                                ? " puts " + model.inputOf(step) + " in an order that " + other
                                                        + " destroys at once."
                                                : " moves all of " + model.inputOf(step) + " across the network, and "
                                                        + other + " at once arranges it anew."))
                        .evidence(next.site(), "this undoes it")
                        .advice(
                                step.has("sorts") && next.has("sorts")
                                        ? "Sort once, by all the keys that matter."
                                        : step.has("sorts")
                                                ? "Remove the sort, or move it after " + other + "."
                                                : "Remove it; if the number of partitions matters, set that for "
                                                        + other + ".");
            } else if (earlier != null) {
                findings.warning(
                                step.location(),
                                model.inputOf(step) + " is already partitioned by key, and " + name
                                        + " shuffles it again only because it asks for another number of partitions.")
                        .evidence(earlier.site(), "it is partitioned here")
                        .advice("Give the number that you want to " + Labels.code(earlier.name()) + ", and none here.");
            } else if (sort != null) {
                findings.warning(
                                step.location(),
                                name
                                        + " sorts each partition in memory, just after a shuffle that could have sorted it on the way and spilled to disk.")
                        .evidence(step.input(), "the data is shuffled here")
                        .evidence(sort, "each partition is sorted here")
                        .advice("Use `repartitionAndSortWithinPartitions`, with what you sort by in the key.");
            }
        }
    }
}
