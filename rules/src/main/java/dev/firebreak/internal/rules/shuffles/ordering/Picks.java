package dev.firebreak.internal.rules.shuffles.ordering;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what picks or lists the rows of a key in the order in which they arrive. */
final class Picks {
    private static final Set<String> ONE_ROW = Texts.wordSet("first first_value last last_value");
    private static final Set<String> ALL_ROWS = Texts.wordSet("collect_list array_agg listagg string_agg");

    /** Their result is the same for every order of a list. */
    private static final Set<String> ORDERLESS =
            Texts.wordSet("sort_array array_sort size array_size cardinality array_contains array_min array_max");

    /** They keep a list's elements, so a sort around them still settles the order. */
    private static final Set<String> LIST_STEPS = Texts.wordSet("array_distinct flatten array_compact");

    enum Kind {
        DISTINCT,
        ONE_ROW,
        ALL_ROWS,
        WINDOW
    }

    record Pick(Position position, String name, Kind kind, List<Expr> keys) {}

    private Picks() {}

    static List<Pick> in(Relation step) {
        if (step instanceof Relation.Distinct distinct) {
            return distinct.expressions().isEmpty()
                    ? List.of()
                    : List.of(new Pick(step.position(), "dropDuplicates", Kind.DISTINCT, distinct.expressions()));
        }
        if (step instanceof Relation.Aggregate aggregate) {
            List<Expr> keys = keysOf(aggregate);
            return aggregate.outputs().stream()
                    .flatMap(output -> Functions.aggregatesIn(output).stream()
                            .filter(call -> followsOrder(call, output) && !readsOnly(keys, call)))
                    .map(call -> new Pick(call.position(), call.function(), kindOf(call), keys))
                    .toList();
        }
        return step.expressions().stream().flatMap(Picks::overWindows).toList();
    }

    private static Stream<Pick> overWindows(Expr output) {
        return output.parts().stream()
                .flatMap(part -> part instanceof Expr.Window window
                                && window.order().isEmpty()
                                && window.partition().stream().noneMatch(Expr.Unknown.class::isInstance)
                                && window.function() instanceof Expr.Apply call
                                && followsOrder(call, output)
                        ? Stream.of(new Pick(call.position(), call.function(), Kind.WINDOW, window.partition()))
                        : Stream.of());
    }

    /** The column of a pivot tells groups apart as a key does. */
    private static List<Expr> keysOf(Relation.Aggregate aggregate) {
        Stream<Expr> pivots = aggregate.outputs().stream()
                .filter(Expr.Unknown.class::isInstance)
                .flatMap(output -> output.children().stream())
                .filter(Expr.Column.class::isInstance);
        return Stream.concat(aggregate.keys().stream(), pivots).toList();
    }

    private static Kind kindOf(Expr.Apply call) {
        return ONE_ROW.contains(call.function()) ? Kind.ONE_ROW : Kind.ALL_ROWS;
    }

    private static boolean followsOrder(Expr.Apply call, Expr output) {
        if (call.args().stream().anyMatch(arg -> arg.is("asc", "desc"))) {
            return false;
        }
        return ONE_ROW.contains(call.function())
                || (ALL_ROWS.contains(call.function())
                        && output.parts().stream()
                                .flatMap(part -> listTakenInAnyOrder(part).stream())
                                .noneMatch(list -> list.position() == call.position()));
    }

    /** The list that an expression sorts, or whose order it ignores. */
    static Optional<Expr> listTakenInAnyOrder(Expr expression) {
        if (!(expression instanceof Expr.Apply call) || !ORDERLESS.contains(call.function())) {
            return Optional.empty();
        }
        return call.args().stream().findFirst().map(Picks::listIn);
    }

    private static Expr listIn(Expr value) {
        if (value instanceof Expr.Window window) {
            return window.function();
        }
        return value instanceof Expr.Apply call
                        && LIST_STEPS.contains(call.function())
                        && call.args().size() == 1
                ? listIn(call.args().get(0))
                : value;
    }

    private static boolean readsOnly(List<Expr> keys, Expr.Apply call) {
        return !call.args().isEmpty()
                && call.args().get(0) instanceof Expr.Column column
                && column.isKnown()
                && keys.stream().anyMatch(key -> Predicates.areAlike(key, column));
    }
}
