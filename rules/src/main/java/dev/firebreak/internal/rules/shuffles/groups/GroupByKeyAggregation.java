package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Groups are shuffled whole, only to be reduced. */
public final class GroupByKeyAggregation extends BuiltInRule implements Weighed {
    public GroupByKeyAggregation() {
        super("group-by-key-aggregation", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.SHUFFLE;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            boolean groups =
                    step.is("groupByKey", "groupByKeyAndWindow") || (step.is("groupBy") && step.isOn(SparkApi.RDD));
            List<Reduction> reductions = groups ? Groups.reductions(step, model.flow(), model.graph()) : List.of();
            if (reductions.isEmpty()
                    || (step.has(SparkTrait.KEYED)
                            && model.layouts().reuses(step, model.layouts().of(step.input())))) {
                continue;
            }
            Set<Reduction.Kind> kinds =
                    reductions.stream().map(Reduction::kind).collect(Collectors.toCollection(TreeSet::new));
            Draft finding = findings.warning(
                    step.location(),
                    Labels.code(step.name()) + " sends every value of " + model.inputOf(step)
                            + " across the network, but each group is only "
                            + kinds.stream().map(Reduction.Kind::phrase).collect(Collectors.joining(" and "))
                            + ". One large key can exhaust an executor.");
            reductions.forEach(reduction -> finding.evidence(
                    reduction.site(), "each group is " + reduction.kind().phrase() + " here"));
            finding.advice(replacement(step, kinds) + ", which combines values before the shuffle.")
                    .fix(new GroupFixes(model.flow(), model.graph(), model.algebra()).toReduceByKey(step));
        }
    }

    private static String replacement(Operation step, Set<Reduction.Kind> kinds) {
        Reduction.Kind kind = kinds.size() == 1 ? kinds.iterator().next() : Reduction.Kind.MEAN;
        if (step.isOn(SparkApi.DATASET)) {
            return switch (kind) {
                case COUNT -> "Call `count()` on the groups";
                case TALLY -> "Group by both keys, and use `count` or `agg`";
                case MEAN, TOP -> "Use `agg` with an aggregator, or `mapValues` and `reduceGroups`";
                default -> "Use `reduceGroups`, after `mapValues` if need be";
            };
        }
        boolean isStream = step.isOn(SparkApi.DSTREAM);
        String reduce = step.is("groupByKeyAndWindow") ? "`reduceByKeyAndWindow`" : "`reduceByKey`";
        return (step.is("groupBy") ? "Key the records with `keyBy` first. " : "")
                + switch (kind) {
                    case COUNT -> "Map each value to 1 and add them up with " + reduce;
                    case MEAN ->
                        "Keep the running figures, such as a sum and a count, with "
                                + (isStream ? reduce : "`aggregateByKey` or " + reduce);
                    case TOP ->
                        "Keep a bounded heap for each key with " + (isStream ? "`combineByKey`" : "`aggregateByKey`");
                    case TALLY -> "Put both keys in a pair, and use " + reduce;
                    case FIRST -> "Keep one of each two values with " + reduce;
                    case REDUCE ->
                        "Use " + reduce + (isStream ? "" : ", or `foldByKey` or `aggregateByKey` for a start value");
                    default -> "Use " + reduce;
                };
    }
}
