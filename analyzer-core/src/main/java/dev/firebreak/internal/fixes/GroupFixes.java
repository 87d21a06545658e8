package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.merging.Algebra;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Lambda;
import dev.firebreak.internal.tree.Node;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rewrites {@code groupByKey} and the step after it as {@code reduceByKey}. */
public final class GroupFixes {
    private final Flow flow;
    private final Operations operations;
    private final Algebra algebra;

    public GroupFixes(Flow flow, Operations operations, Algebra algebra) {
        this.flow = flow;
        this.operations = operations;
        this.algebra = algebra;
    }

    public Optional<Fix> toReduceByKey(Operation grouping) {
        Call first = grouping.call();
        Operation next = first.parent() instanceof Call call
                        && call.receiver() == first
                        && call.span().start() == first.span().start()
                ? operations.at(Site.anywhere(call))
                : null;
        Edits edits = new Edits(first);
        if (next == null
                || !grouping.is("groupByKey")
                || grouping.isOn(SparkApi.DATASET)
                || next.args().size() != 1
                || edits.dotOf(first) < 0
                || edits.dotOf(next.call()) < 0
                || first.arguments().names().stream().anyMatch(name -> !name.isEmpty())) {
            return Optional.empty();
        }
        Pairs.Function function = new Pairs(flow).valueFunction(next);
        Type value =
                flow.symbols().libraryTypeOf(grouping.input().node()).arg(0).arg(1);
        Merge merge = function == null
                ? null
                : edits.isJava()
                        ? new JavaMerges(flow.symbols(), function, value, edits).read()
                        : scalaMerge(function, function.result(), value);
        String layout = first.args().isEmpty() ? "" : first.args().get(0).span().text();
        Type layoutType = layout.isEmpty()
                ? Type.INT
                : flow.symbols().libraryTypeOf(first.args().get(0));
        if (merge == null || !(layoutType.is("Number") || layoutType.is(SparkApi.PARTITIONER))) {
            return Optional.empty();
        }
        boolean leads = layoutType.is(SparkApi.PARTITIONER) && grouping.isOn(SparkApi.RDD);
        String arguments = layout.isEmpty()
                ? merge.function()
                : leads ? layout + ", " + merge.function() : merge.function() + ", " + layout;
        return edits.joinCalls(
                        first,
                        next.call(),
                        merge.each().isEmpty()
                                ? List.of("reduceByKey(" + arguments + ")")
                                : List.of("mapValues(" + merge.each() + ")", "reduceByKey(" + arguments + ")"))
                .safe("Use `reduceByKey`");
    }

    private @Nullable Merge scalaMerge(Pairs.Function function, Node result, Type value) {
        if (!(result instanceof Call fold)
                || fold.receiver() == null
                || !function.locals().isEmpty()) {
            return null;
        }
        Node group = unconverted(fold.receiver());
        String each = "";
        Type merged = value;
        if (group instanceof Call mapping
                && mapping.name().equals("map")
                && mapping.receiver() != null
                && mapping.args().size() == 1
                && mapping.args().get(0) instanceof Lambda lambda
                && function.isIndependent(lambda)
                && isPlainText(lambda)) {
            each = lambda.span().text();
            merged = flow.symbols().resultOf(lambda, 1);
            group = unconverted(mapping.receiver());
        }
        if (!function.isValue(group)) {
            return null;
        }
        // Adding two of the narrower types gives an Int.
        boolean isNumber = merged.is("Number")
                && !List.of("Short", "Byte", "Char", "Number").contains(merged.simpleName())
                && !merged.name().startsWith("java.");
        if (fold.args().size() == 1) {
            Node merge = fold.args().get(0);
            return fold.name().equals("reduce")
                            && function.isIndependent(merge)
                            && isPlainText(merge)
                            && algebra.isLawful(Site.anywhere(merge))
                    ? new Merge(each, merge.span().text())
                    : null;
        }
        return !fold.args().isEmpty()
                ? null
                : switch (fold.name()) {
                    case "sum" -> isNumber ? new Merge(each, "_ + _") : null;
                    case "min", "max" -> isNumber ? new Merge(each, "_ " + fold.name() + " _") : null;
                    case "size", "length" -> each.isEmpty() ? new Merge("_ => 1", "_ + _") : null;
                    default -> null;
                };
    }

    private static boolean isPlainText(Node function) {
        return function.span().text().lines().count() == 1
                && !(function instanceof Lambda lambda && lambda.body() instanceof Block);
    }

    private static Node unconverted(Node group) {
        return group instanceof Call call
                        && call.receiver() != null
                        && List.of("toList", "toSeq", "toArray", "toVector", "iterator")
                                .contains(call.name())
                ? unconverted(call.receiver())
                : group;
    }
}
