package dev.firebreak.internal.rules.shuffles.redundant;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;

/** The data is shuffled or sorted twice where once would do. */
public final class RedundantShuffle extends BuiltInRule implements Weighed {
    public RedundantShuffle() {
        super("redundant-shuffle", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.SHUFFLE;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        NeedlessShuffles shuffles = new NeedlessShuffles(model);
        for (Operation step : model.operations()) {
            String name = Labels.code(step.name());
            Operation next = shuffles.undoing(step);
            Operation earlier = shuffles.recounted(step);
            Site sort = step.has(SparkTrait.PARTITION)
                    ? shuffles.sortAfterShuffle(
                            step,
                            model.taskCode().of(step).stream()
                                    .flatMap(task -> task.code().stream())
                                    .toList())
                    : null;
            if (next != null) {
                if (step.has(MethodTrait.SORTS)) {
                    reportSort(step, next, model, findings);
                } else {
                    reportMove(step, next, model, findings);
                }
            } else if (earlier != null) {
                findings.report(
                                costOf(step, model),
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
                        .advice(
                                "Use `repartitionAndSortWithinPartitions`, with what you sort by in the key, and a partitioner that reads only the old key.");
            }
        }
    }

    private static Level costOf(Operation step, SparkModel model) {
        return model.sizes().of(step.input()).is(Size.BOUNDED) ? Level.NOTE : Level.WARNING;
    }

    private static void reportMove(Operation step, Operation next, SparkModel model, Drafts findings) {
        String other = Labels.code(next.name());
        findings.report(
                        costOf(step, model),
                        step.location(),
                        Labels.code(step.name()) + " moves all of " + model.inputOf(step) + " across the network, and "
                                + other + " at once arranges it anew.")
                .evidence(next.site(), "this undoes it")
                .advice(moveAdvice(next, other));
    }

    private static String moveAdvice(Operation next, String other) {
        if (next.is("coalesce")) {
            return "Give `repartition` the number that `coalesce` has, and remove the `coalesce`.";
        }
        if (next.is("repartition", "repartitionByRange")) {
            return "Remove it, and keep the later one.";
        }
        return "Remove it; if the number of partitions matters, "
                + (next.isOn(SparkApi.DATASET) ? "set `spark.sql.shuffle.partitions`." : "give that to " + other + ".");
    }

    private static void reportSort(Operation sort, Operation next, SparkModel model, Drafts findings) {
        OrderReliance reliance = new OrderReliance(model);
        Operation relying = reliance.relyingOn(sort, next);
        String start = Labels.code(sort.name()) + " puts " + model.inputOf(sort) + " in an order that ";
        if (relying == null) {
            findings.warning(sort.location(), start + Labels.code(next.name()) + " destroys at once.")
                    .evidence(next.site(), "this undoes it")
                    .advice(idleSortAdvice(next));
        } else if (!reliance.isReportedAsLost(relying)) {
            findings.warning(
                            sort.location(),
                            start + Labels.code(relying.name())
                                    + " need not keep, so a result that turns on the order within a key can change from run to run.")
                    .evidence(relying.site(), "the rows of one key can arrive here in any order")
                    .advice(orderAdvice(relying));
        }
    }

    private static String idleSortAdvice(Operation next) {
        if (next.has(MethodTrait.SORTS)) {
            return "Sort once: by the keys of the later sort, and then by these.";
        }
        if (next.is("repartition", "repartitionByRange", "partitionBy")) {
            String inPlace = next.isOn(SparkApi.DATASET)
                    ? "`sortWithinPartitions` after " + Labels.code(next.name())
                    : "`repartitionAndSortWithinPartitions` for both steps";
            return "If each partition must be in order, use " + inPlace + "; if not, remove the sort.";
        }
        return "If the result must be in order, make the sort the last step; if not, remove it.";
    }

    private static String orderAdvice(Operation relying) {
        if (relying.effect() == Effect.DISTINCT) {
            return "Choose the row yourself: number each key's rows with `row_number` over a window in this order and keep the first, or use `max_by` or `min_by`.";
        }
        if (relying.isOn(SparkApi.DATASET) && !relying.has(SparkTrait.TASK)) {
            return "Put the order into the aggregate: `max_by` or `min_by` for `first` and `last`, `sort_array` over a list of structs for `collect_list`, or `row_number` over a window.";
        }
        return "Put the order into the function: sort each group's values there, or choose between two values by comparing what you sort by.";
    }
}
