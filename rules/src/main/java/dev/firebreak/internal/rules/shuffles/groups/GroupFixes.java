package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Expression;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.fixes.Spacing;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.fixing.PairTypes;
import dev.firebreak.internal.rules.fixing.Pairs;
import dev.firebreak.internal.rules.fixing.PlainValues;
import dev.firebreak.internal.spark.merging.Algebra;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rewrites {@code groupByKey} and the step after it as {@code reduceByKey}. */
final class GroupFixes {
    private static final String TITLE = "Use `reduceByKey`";

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final Algebra algebra;

    GroupFixes(Flow flow, Operations operations, Algebra algebra) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
        this.algebra = algebra;
    }

    Optional<Fix> toReduceByKey(Operation grouping) {
        Call first = grouping.call();
        if (!grouping.is("groupByKey") || grouping.isOn(SparkApi.DATASET) || Brackets.dotOf(first) < 0) {
            return Optional.empty();
        }
        NamedStep named = NamedStep.of(first);
        Operation next = stepOn(named == null ? first : named.use());
        Edits edits = new Edits(first);
        Merge merge = next == null ? null : withKeys(grouping, merge(grouping, next, edits));
        String arguments = merge == null ? null : arguments(grouping, merge);
        if (next == null || merge == null || arguments == null) {
            return Optional.empty();
        }
        String reduce = "reduceByKey(" + arguments + ")";
        List<String> calls = merge.each().isEmpty() ? List.of(reduce) : List.of("mapValues" + merge.each(), reduce);
        if (named == null) {
            edits.joinCalls(first, next.call(), calls);
        } else {
            inline(named, first, next.call(), calls, edits);
        }
        return merge.risk().isEmpty() ? edits.safe(TITLE) : edits.unsafe(TITLE + ", " + merge.risk());
    }

    private static void inline(NamedStep named, Call first, Call next, List<String> calls, Edits edits) {
        String upToName = Expression.calling(first, "").kept().text();
        edits.remove(named.declaration());
        if (Spacing.linkLike(next).equals(".")) {
            edits.replace(next.span(), upToName + String.join(Spacing.linkLike(first), calls));
        } else {
            String input = upToName.substring(0, upToName.lastIndexOf('.')).stripTrailing();
            edits.replace(named.use().span(), input).replaceCall(next, calls);
        }
    }

    private @Nullable Operation stepOn(Node groups) {
        return groups.parent() instanceof Call call
                        && call.receiver() == groups
                        && call.span().start() == groups.span().start()
                        && call.args().size() == 1
                        && call.arguments().types().isEmpty()
                        && Brackets.dotOf(call) >= 0
                ? operations.at(Site.anywhere(call))
                : null;
    }

    /** Null also where the merged pairs might not have the type that the old ones had. */
    private @Nullable Merge merge(Operation grouping, Operation next, Edits edits) {
        PairTypes types = new PairTypes(symbols);
        Pairs.Function function = new Pairs(flow).valueFunction(next);
        Type wanted = types.wantedOf(next.call());
        if (function == null || wanted == null) {
            return null;
        }
        Type pair = pairOf(grouping.input());
        Merge merge = edits.isJava()
                ? new JavaMerges(symbols, function, pair.arg(1), edits).read()
                : new ScalaMerges(symbols, algebra, function).read(pair.arg(1), wanted.arg(1));
        return merge != null
                        && PairTypes.fits(merge.result(), wanted.arg(1))
                        && (function.pair() == null || PairTypes.fits(pair.arg(0), wanted.arg(0)))
                        && types.isKeptBy(function, pair.arg(0), merge.result())
                ? merge
                : null;
    }

    /** {@code reduceByKey} holds keys in a hash map, where {@code groupByKey} wrote each out as it came. */
    private @Nullable Merge withKeys(Operation grouping, @Nullable Merge merge) {
        if (merge == null) {
            return null;
        }
        PlainValues plain = new PlainValues(symbols);
        Type key = pairOf(grouping.input()).arg(0);
        List<Site> origins = flow.origins().of(grouping.input());
        boolean arePlain = !origins.isEmpty()
                && origins.stream()
                        .allMatch(origin -> plain.isImmutable(pairOf(origin).arg(0)));
        if (plain.isImmutable(key) || arePlain) {
            return merge;
        }
        boolean mayBeReused = key.name().startsWith("org.apache.hadoop.")
                || key.simpleName().equals("Array")
                || operations.ancestry(grouping.input()).stream()
                        .map(operations::at)
                        .anyMatch(step -> step != null && readsIntoOneObject(step));
        return mayBeReused ? null : merge.risking("which needs keys that are equal by content and never reused");
    }

    private static boolean readsIntoOneObject(Operation step) {
        return step.is("sequenceFile", "hadoopFile", "hadoopRDD", "newAPIHadoopFile", "newAPIHadoopRDD");
    }

    private Type pairOf(Site data) {
        return symbols.libraryTypeOf(data.node()).arg(0);
    }

    /** The merge function with the grouping's partitioner or number of partitions; null if it is unknown which. */
    private @Nullable String arguments(Operation grouping, Merge merge) {
        List<Node> given = grouping.call().args();
        if (given.isEmpty()) {
            return merge.function();
        }
        String layout = given.get(0).span().text();
        Type type = symbols.libraryTypeOf(given.get(0));
        if (type.is(SparkApi.PARTITIONER) && grouping.isOn(SparkApi.RDD)) {
            return layout + ", " + merge.function();
        }
        return type.is("Number") || type.is(SparkApi.PARTITIONER) ? merge.function() + ", " + layout : null;
    }
}
