package dev.firebreak.internal.spark.lineage;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Predicates;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells what a query's expressions mean for the number of its rows. */
public final class Columns {
    private final Flow flow;

    Columns(Flow flow) {
        this.flow = flow;
    }

    /** The most rows that selecting these can give: one if any aggregates, and unknown if any might. */
    Size limitOf(List<Expr> outputs) {
        if (outputs.stream()
                .flatMap(output -> Functions.aggregatesIn(output).stream())
                .anyMatch(aggregate -> !Functions.isCollecting(aggregate.function()))) {
            return Size.BOUNDED;
        }
        return outputs.stream().anyMatch(this::mayAggregate) ? Size.UNKNOWN : Size.UNBOUNDED;
    }

    /** A library's call that is given no aggregate is taken to be none. */
    private boolean mayAggregate(Expr output) {
        if (output instanceof Expr.Window || !(output.children().isEmpty() && output instanceof Expr.Unknown)) {
            return !(output instanceof Expr.Window)
                    && output.children().stream().anyMatch(this::mayAggregate);
        }
        return output.position().isInText()
                || flow.origins().of(output.position().site()).stream()
                        .anyMatch(origin -> !(origin.node() instanceof Call));
    }

    /** Whether a condition keeps only the rows with one given value in some column, or with one of a list. */
    public boolean selectsOneValue(Expr condition) {
        return Predicates.conjuncts(condition).stream().anyMatch(this::picks);
    }

    private boolean picks(Expr test) {
        List<Expr> sides = test.children();
        if (test.is("in")) {
            return !sides.get(0).is("%", "mod") && sides.stream().noneMatch(Expr.Subquery.class::isInstance);
        }
        return Predicates.isEquality(test)
                && sides.stream().noneMatch(side -> side.is("%", "mod"))
                && sides.stream().filter(this::isWantedValue).count() == 1;
    }

    /** Comparing a flag keeps a large share of the rows. */
    private boolean isWantedValue(Expr side) {
        if (side instanceof Expr.Constant constant) {
            return !(constant.value() instanceof Boolean);
        }
        Type type = flow.symbols().typeOf(side.position().site().node());
        if (side instanceof Expr.Unknown && side.children().isEmpty()) {
            return side.position().isInText() || !type.is(SparkApi.COLUMN);
        }
        return Predicates.isFixed(side) && !type.is("Boolean");
    }

    static Optional<String> nameOf(Expr column) {
        return column instanceof Expr.Column named ? Optional.of(String.join(".", named.path())) : Optional.empty();
    }

    /** Whether the way that it is computed allows only a few different values. */
    static boolean isFew(Expr column) {
        Expr value = column.unaliased();
        if (!(value instanceof Expr.Apply call)) {
            return Predicates.isFixed(value);
        }
        List<Expr> args = call.args();
        if (call.is("when")) {
            return IntStream.range(0, args.size())
                    .filter(i -> i % 2 == 1 || i == args.size() - 1)
                    .allMatch(i -> isFew(args.get(i)));
        }
        return Functions.hasFewValues(call.function()) || (call.is("cast") && !args.isEmpty() && isFew(args.get(0)));
    }
}
