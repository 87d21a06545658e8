package dev.firebreak.internal.rules.shuffles.redundant;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.lineage.Layouts;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds shuffles that another step makes pointless. */
final class NeedlessShuffles {

    private final Flow flow;
    private final Operations operations;
    private final Layouts layouts;
    private final Jobs jobs;

    NeedlessShuffles(SparkModel model) {
        this.flow = model.flow();
        this.operations = model.graph();
        this.layouts = model.layouts();
        this.jobs = model.jobs();
    }

    /** The next step, where this one only moves or sorts records and that one moves them all again. */
    @Nullable
    Operation undoing(Operation step) {
        boolean arranges = step.has(MethodTrait.SORTS)
                || step.is("repartition", "repartitionByRange")
                || (step.is("partitionBy") && step.isOn(SparkApi.RDD));
        Operation next = arranges ? jobs.soleConsumer(step) : null;
        if (next == null || !next.isOn(step.signature().family())) {
            return null;
        }
        if (next.is("coalesce")) {
            return step.is("repartition") && !byColumns(step) && !grows(next, step) ? next : null;
        }
        if (next.is("repartition", "repartitionByRange") || next.has(MethodTrait.SORTS)) {
            // A sort needs no shuffle of its own after one by the same ranges, or into a Dataset's one partition.
            boolean prepares = step.is("repartitionByRange") || (step.isOn(SparkApi.DATASET) && isSingle(step));
            return prepares && next.has(MethodTrait.SORTS) ? null : next;
        }
        if (step.isOn(SparkApi.DATASET)) {
            // A join may be a broadcast, and a layout by columns may be just what the next step needs.
            boolean shuffles = next.effect() == Effect.GROUPS || next.effect() == Effect.DISTINCT;
            return shuffles
                            && (step.has(MethodTrait.SORTS)
                                    || (!byColumns(step) && !next.has(SparkTrait.TASK) && !isSingle(step)))
                    ? next
                    : null;
        }
        if (next.is("distinct") && step.has(SparkTrait.SETS) && !step.has(MethodTrait.SORTS) && !differ(step, next)) {
            return null;
        }
        boolean reusesLayout = next.has(SparkTrait.KEYED)
                && step.has(SparkTrait.SETS)
                && (layouts.reuses(next, layouts.of(step.site()))
                        || (!step.has(MethodTrait.SORTS) && !differ(step, next)));
        // The function of a `groupBy` gains from the spread.
        return next.has(SparkTrait.SHUFFLES) && !reusesLayout && !(next.is("groupBy") && step.is("repartition"))
                ? next
                : null;
    }

    private boolean byColumns(Operation repartition) {
        return repartition.isOn(SparkApi.DATASET)
                && (repartition.args().size() != 1 || layouts.partitioning(repartition) == null);
    }

    private boolean differ(Operation step, Operation next) {
        Long before = layouts.partitionsOf(step);
        Long after = layouts.partitionsOf(next);
        return before != null && after != null && !before.equals(after);
    }

    private boolean isSingle(Operation step) {
        return Objects.equals(layouts.partitionsOf(step), 1L);
    }

    private boolean grows(Operation coalesce, Operation repartition) {
        Layout.Count after = layouts.stated(coalesce);
        Layout.Count before = layouts.stated(repartition);
        return after != null && before != null && after.partitions() > before.partitions();
    }

    /** The step that had already partitioned the data by key, where this one moves it only to change the count. */
    @Nullable
    Operation recounted(Operation step) {
        if (!step.isOn(SparkApi.RDD)
                || !(step.has(SparkTrait.KEYED) || step.is("repartition"))
                || Operations.hasOtherInputs(step)
                || isSingle(step)) {
            return null;
        }
        Layout layout = layouts.of(step.input());
        Operation earlier = layout.partitioner();
        Site wanted = layouts.partitioning(step);
        if (earlier == null
                || wanted == null
                || earlier.has(MethodTrait.SORTS)
                || !layouts.hashes(wanted)
                || undoing(earlier) != null) {
            return null;
        }
        if (step.is("repartition")) {
            Operation next = jobs.soleConsumer(earlier);
            return earlier.effect() == Effect.KEYS && next != null && next.call() == step.call() ? earlier : null;
        }
        Layout.Count before = layout.counted();
        Layout.Count after = layouts.stated(step);
        return before != null && after != null && before.partitions() != after.partitions() ? earlier : null;
    }

    /** The sort in a function that does no more than order each partition of a pair RDD that has just been shuffled. */
    @Nullable
    Site sortAfterShuffle(Operation step, List<Site> code) {
        Operation shuffle =
                step.has(SparkTrait.PARTITION) && step.isOn(SparkApi.RDD) ? operations.producer(step.input()) : null;
        if (shuffle == null
                || !shuffle.isOn(SparkApi.RDD)
                || !(shuffle.is("partitionBy")
                        || (shuffle.is("repartition")
                                && flow.symbols()
                                        .libraryTypeOf(step.input().node())
                                        .arg(0)
                                        .simpleName()
                                        .equals("Tuple2")))) {
            return null;
        }
        for (Site site : code) {
            Node subject = site.node() instanceof Call call
                            && flow.symbols().hasTrait(call, MethodTrait.SORTS)
                            && call.name().startsWith("sort")
                    ? flow.symbols().subject(call)
                    : null;
            if (subject != null
                    && flow.contents().of(site.at(subject)).stream()
                            .anyMatch(supply -> !supply.isMerged()
                                    && supply.site().node() instanceof Variable records
                                    && supply.site().frame().call() != null
                                    && requireNonNull(supply.site().frame().call())
                                                    .node()
                                            == step.call()
                                    && records.parameterIndex() >= 0)) {
                return site;
            }
        }
        return null;
    }
}
