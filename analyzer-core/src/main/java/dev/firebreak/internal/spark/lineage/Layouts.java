package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.spark.operations.ArgumentRole;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out a dataset's {@link Layout}. */
public final class Layouts {
    private final Flow flow;
    private final Operations operations;
    private final Memo<Site, Optional<Layout>> known = new Memo<>(Optional.empty());

    public Layouts(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    public Layout of(Site data) {
        return find(data).orElse(Layout.UNKNOWN);
    }

    /** Empty on a loop's way back to itself, which adds nothing to what the other paths say. */
    private Optional<Layout> find(Site data) {
        return flow.origins().of(data).stream()
                .flatMap(origin -> known.get(origin, () -> ofOrigin(origin)).stream())
                .reduce(Layout::and);
    }

    private Optional<Layout> ofOrigin(Site origin) {
        Operation step = operations.at(origin);
        if (step == null) {
            return Optional.of(operations.feeding(origin).stream()
                    .map(this::of)
                    .reduce(Layout::and)
                    .orElse(Layout.UNKNOWN));
        }
        if (Set.of(Effect.SOURCE, Effect.PARSED, Effect.TABLE, Effect.SQL, Effect.LOCAL)
                .contains(step.effect())) {
            return Optional.of(new Layout(null, true, stated(step), false));
        }
        if (Set.of(Effect.UNKNOWN, Effect.RESULT, Effect.NONE).contains(step.effect())) {
            return Optional.of(Layout.UNKNOWN);
        }
        return find(step.input()).map(input -> after(step, input));
    }

    private Layout after(Operation step, Layout input) {
        Layout.Count count = count(step, input);
        boolean isUnique = !step.isOn(SparkApi.DATASET)
                && (step.effect() == Effect.KEYS
                        || step.effect() == Effect.GROUPS
                        || (input.hasUniqueKeys() && (step.keepsRecords() || step.is("mapValues"))));
        if (step.has(SparkTrait.SETS)) {
            return new Layout(
                    step.has(SparkTrait.KEYED) && reuses(step, input) ? input.partitioner() : step,
                    false,
                    count,
                    isUnique);
        }
        if (step.has(SparkTrait.KEEPS) || preservesPartitioning(step) || dedupesInPlace(step, input)) {
            return new Layout(input.partitioner(), input.hasNone(), count, isUnique);
        }
        // These keep a partitioner in some cases.
        boolean mayKeep = (step.effect() == Effect.UNION || step.effect() == Effect.DISTINCT) && !input.hasNone();
        return new Layout(null, !mayKeep, count, isUnique);
    }

    /** An RDD's {@code distinct} moves nothing where there is a partitioner and the count stays. */
    public boolean dedupesInPlace(Operation step, Layout input) {
        Operation earlier = input.partitioner();
        if (!step.is("distinct") || !step.isOn(SparkApi.RDD) || earlier == null) {
            return false;
        }
        Long wanted = partitionsOf(step);
        return partitioning(step) == null || (wanted != null && wanted.equals(partitionsOf(earlier)));
    }

    public boolean preservesPartitioning(Operation step) {
        return step.effect() == Effect.PARTITION
                && step.args().size() == 2
                && !step.isOn(SparkApi.DATASET)
                && !flow.constants().value(step.args().get(1)).equals(Optional.of(false));
    }

    /** Whether a keyed step finds its input already partitioned as it wants, and so moves nothing. */
    public boolean reuses(Operation step, Layout input) {
        Operation earlier = input.partitioner();
        Site wanted = partitioning(step);
        if (earlier == null || wanted == null) {
            return earlier != null;
        }
        Site given = partitioning(earlier);
        if (given != null && flow.origins().of(given).equals(flow.origins().of(wanted))) {
            return true;
        }
        ClassDecl custom = flow.symbols().typeOf(wanted.node()).decl();
        if (custom != null
                && given != null
                && custom == flow.symbols().typeOf(given.node()).decl()) {
            return (custom.is(Modifier.DATA)
                            || custom.is(Modifier.EQUATABLE)
                            || flow.symbols().implementation(custom, "equals", 1) != null)
                    && Objects.equals(partitionsOf(step), partitionsOf(earlier));
        }
        Layout.Count count = stated(step);
        return count != null
                && input.counted() != null
                && count.partitions() == input.counted().partitions()
                && !earlier.has(MethodTrait.SORTS)
                && hashes(wanted)
                && (given == null || hashes(given));
    }

    /** The number that a step's own arguments fix. */
    public @Nullable Long partitionsOf(Operation step) {
        Layout.Count count = stated(step);
        return count == null ? null : count.partitions();
    }

    /** Whether an argument means a hash partitioner: a count, or {@code new HashPartitioner(n)}. */
    public boolean hashes(Site partitioning) {
        return flow.symbols().typeOf(partitioning.node()).is("Number")
                || flow.origins().of(partitioning).stream()
                        .allMatch(origin -> flow.symbols()
                                .typeOf(origin.node())
                                .simpleName()
                                .equals("HashPartitioner"));
    }

    /** The argument that gives a number of partitions or a partitioner. */
    public @Nullable Site partitioning(Operation step) {
        List<Site> args = step.args();
        int from = step.signature()
                .trait(ArgumentRole.Partitioning.class)
                .map(ArgumentRole.Partitioning::from)
                .orElse(args.size());
        Set<Site> functions = operations.functions(step).keySet();
        for (int i = from; i < args.size(); i++) {
            Type type = flow.symbols().libraryTypeOf(args.get(i).node());
            boolean mayBe = type.is("Number")
                    || type.is(SparkApi.PARTITIONER)
                    || (type.family().isEmpty() && !step.isOn(SparkApi.DATASET));
            if (mayBe && !functions.contains(args.get(i))) {
                return args.get(i);
            }
        }
        return null;
    }

    /** The count that a step's own arguments fix. */
    public Layout.@Nullable Count stated(Operation step) {
        Site given = partitioning(step);
        List<Site> origins = given == null ? List.of() : flow.origins().of(given);
        if (origins.size() == 1
                && origins.get(0).node() instanceof New made
                && !made.args().isEmpty()
                && flow.symbols().typeOf(made).is(SparkApi.PARTITIONER)) {
            given = origins.get(0).at(made.args().get(0));
        }
        return given == null
                ? null
                : flow.constants()
                        .whole(given)
                        .map(count -> new Layout.Count(count, step, step.effect() == Effect.SOURCE))
                        .orElse(null);
    }

    public boolean coalescesWithShuffle(Operation step) {
        return step.args().size() > 1
                && !flow.constants().value(step.args().get(1)).equals(Optional.of(false));
    }

    private Layout.@Nullable Count count(Operation step, Layout input) {
        Layout.Count stated = stated(step);
        Layout.Count before = input.counted();
        if (step.is("coalesce")
                && !coalescesWithShuffle(step)
                && stated != null
                && before != null
                && !before.isMinimum()
                && before.partitions() < stated.partitions()) {
            return before;
        }
        if (stated != null || partitioning(step) != null) {
            return stated;
        }
        // A shuffle with no count of its own follows settings that the code need not show.
        boolean follows = step.has(SparkTrait.SHUFFLES)
                && !(step.has(SparkTrait.KEYED) && input.isPartitioned())
                && !dedupesInPlace(step, input);
        if (before == null || follows || Operations.hasOtherInputs(step) || step.effect() == Effect.LIMIT) {
            return null;
        }
        return HiddenShuffles.mayBeIn(step, flow) ? null : before;
    }
}
