package dev.firebreak.internal.spark.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes conditions apart. */
public final class Predicates {
    private Predicates() {}

    /** The parts that must all hold. */
    public static List<Expr> conjuncts(Expr condition) {
        return operands(condition, "and");
    }

    /** The parts of which one must hold. */
    public static List<Expr> disjuncts(Expr condition) {
        return operands(condition, "or");
    }

    private static List<Expr> operands(Expr condition, String connective) {
        List<Expr> found = new ArrayList<>();
        Set<Position> seen = new HashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(List.of(condition));
        while (!pending.isEmpty()) {
            Expr next = pending.pop().unaliased();
            if (!seen.add(next.position())) {
                continue;
            }
            if (next.is(connective)) {
                for (int i = next.children().size() - 1; i >= 0; i--) {
                    pending.push(next.children().get(i));
                }
            } else {
                found.add(next);
            }
        }
        return found;
    }

    public static boolean isEquality(Expr test) {
        return test.is("=", "<=>") && test.children().size() == 2;
    }

    /** Whether it has one value for all rows of a run. */
    public static boolean isFixed(Expr value) {
        if (value instanceof Expr.Apply call) {
            return call.args().isEmpty()
                    ? call.is("current_date", "current_timestamp", "now")
                    : Functions.givesOneColumn(call.function())
                            && !call.is(
                                    "rand", "randn", "random", "shuffle", "uniform", "randstr", "ntile", Functions.UDF)
                            && !Functions.isAggregate(call.function())
                            && call.args().stream().allMatch(Predicates::isFixed);
        }
        return value instanceof Expr.Alias alias
                ? isFixed(alias.value())
                : value instanceof Expr.Constant || value instanceof Expr.Parameter;
    }

    /** The columns that an expression names, outside its subqueries. */
    public static List<Expr.Column> columnsIn(Expr expression) {
        return expression.parts().stream()
                .flatMap(part -> part instanceof Expr.Column column ? Stream.of(column) : Stream.of())
                .toList();
    }

    /** Whether two expressions are written alike. An equality may have its sides swapped. */
    public static boolean areAlike(Expr one, Expr other) {
        if (one instanceof Expr.Column a && other instanceof Expr.Column b) {
            return String.join(".", a.path()).equalsIgnoreCase(String.join(".", b.path()))
                    && a.owners().equals(b.owners());
        }
        if (one instanceof Expr.Constant a && other instanceof Expr.Constant b) {
            return Objects.equals(a.value(), b.value());
        }
        if (one instanceof Expr.Apply a && other instanceof Expr.Apply b) {
            return a.function().equals(b.function())
                    && (areAlike(a.args(), b.args())
                            || (isEquality(a)
                                    && areAlike(
                                            List.of(a.args().get(1), a.args().get(0)), b.args())));
        }
        return one.getClass() == other.getClass() && areAlike(one.children(), other.children());
    }

    private static boolean areAlike(List<Expr> some, List<Expr> others) {
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(i -> areAlike(some.get(i), others.get(i)));
    }
}
