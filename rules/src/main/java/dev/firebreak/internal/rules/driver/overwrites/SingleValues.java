package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds why a column has one value in all rows: it is given one, or the rows are filtered by one. */
final class SingleValues {
    private static final int MAX_STEPS = 400;

    private final Plans plans;
    private int steps;

    SingleValues(Plans plans) {
        this.plans = plans;
    }

    /** The fixed expressions that decide the value; empty where it may have several. */
    List<Expr> of(String column, Relation rows) {
        if (++steps > MAX_STEPS || column.contains(Constants.HOLE)) {
            return List.of();
        }
        if (rows instanceof Relation.Table table && !plans.views().named(table).isCertain()) {
            return List.of();
        }
        List<Relation> behind = plans.behind(rows);
        if (!behind.isEmpty()) {
            return behind.size() == 1 ? of(column, behind.get(0)) : List.of();
        }
        if (rows instanceof Relation.Join join) {
            return ofJoin(column, join);
        }
        return rows instanceof Relation.Step step ? ofStep(column, step) : List.of();
    }

    /** The same for a query's column by its place, counted from the last. */
    List<Expr> fromEnd(int place, String column, Relation rows) {
        if (rows instanceof Relation.Project || rows instanceof Relation.Aggregate) {
            List<Expr> outputs = outputsOf(rows);
            Relation input = rows.inputs().get(0);
            Expr output = outputs.get(Math.max(0, outputs.size() - 1 - place));
            return output instanceof Expr.Star ? of(column, input) : of(output, input);
        }
        return rows instanceof Relation.Step step && keepsColumns(rows)
                ? fromEnd(place, column, step.input())
                : List.of();
    }

    private List<Expr> of(Expr value, Relation input) {
        Expr plain = value.unaliased();
        if (Predicates.isFixed(plain)) {
            return List.of(plain);
        }
        if (plain instanceof Expr.Column column) {
            return of(column.name(), input);
        }
        if (!(plain instanceof Expr.Apply call)
                || !Functions.givesOneColumn(call.function())
                || call.is("rand", "randn")) {
            return List.of();
        }
        List<List<Expr>> each = call.args().stream().map(arg -> of(arg, input)).toList();
        return Functions.isAggregate(call.function()) || each.stream().anyMatch(List::isEmpty)
                ? List.of()
                : each.stream().flatMap(List::stream).toList();
    }

    private List<Expr> ofJoin(String column, Relation.Join join) {
        if (List.of(Relation.JoinType.RIGHT, Relation.JoinType.FULL, Relation.JoinType.UNKNOWN)
                .contains(join.type())) {
            return List.of();
        }
        // Where both sides have a column of the name and the join does not merge them, the other may be meant.
        boolean isUnambiguous = join.condition() == null
                || Predicates.columnsIn(join.condition()).stream().noneMatch(key -> names(key, column));
        return isUnambiguous ? of(column, join.left()) : List.of();
    }

    private List<Expr> ofStep(String column, Relation.Step step) {
        if (step instanceof Relation.Filter filter) {
            return Predicates.conjuncts(filter.condition()).stream()
                    .flatMap(test -> comparedWith(column, test))
                    .findFirst()
                    .map(List::of)
                    .orElseGet(() -> of(column, step.input()));
        }
        if (step instanceof Relation.RenameColumn renamed) {
            return of(renamed.to().equalsIgnoreCase(column) ? renamed.from() : column, step.input());
        }
        if (step instanceof Relation.Project
                || step instanceof Relation.Aggregate
                || step instanceof Relation.AddColumns) {
            return ofOutputs(column, step);
        }
        return keepsColumns(step) || step instanceof Relation.DropColumns ? of(column, step.input()) : List.of();
    }

    private List<Expr> ofOutputs(String column, Relation.Step step) {
        List<Expr> outputs = outputsOf(step);
        Optional<Expr> named =
                outputs.stream().filter(output -> names(output, column)).reduce((first, last) -> last);
        if (named.isPresent()) {
            return of(named.get(), step.input());
        }
        boolean passes = step instanceof Relation.AddColumns || outputs.stream().anyMatch(Expr.Star.class::isInstance);
        return passes && outputs.stream().noneMatch(SingleValues::hasUnknownName)
                ? of(column, step.input())
                : List.of();
    }

    private static List<Expr> outputsOf(Relation rows) {
        return rows instanceof Relation.Aggregate aggregate ? aggregate.outputs() : rows.expressions();
    }

    private static boolean keepsColumns(Relation rows) {
        return rows instanceof Relation.Same
                || rows instanceof Relation.Named
                || rows instanceof Relation.Sort
                || rows instanceof Relation.Distinct
                || rows instanceof Relation.Limit
                || rows instanceof Relation.OnePartition
                || rows instanceof Relation.Repartition;
    }

    private static Stream<Expr> comparedWith(String column, Expr test) {
        List<Expr> sides = test.children();
        boolean isEquality = Predicates.isEquality(test)
                || (test.is("in") && sides.size() == 2 && sides.get(1) instanceof Expr.Constant);
        return isEquality && sides.stream().anyMatch(side -> side instanceof Expr.Column && names(side, column))
                ? sides.stream().filter(Predicates::isFixed)
                : Stream.of();
    }

    private static boolean names(Expr output, String column) {
        return output instanceof Expr.Alias alias
                ? alias.name().equalsIgnoreCase(column)
                : output instanceof Expr.Column named && named.name().equalsIgnoreCase(column);
    }

    private static boolean hasUnknownName(Expr output) {
        return output instanceof Expr.Unknown
                || (output instanceof Expr.Alias alias && alias.name().contains(Constants.HOLE));
    }
}
