package dev.firebreak.internal.spark.datasets;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.datasets.ColumnCalls.TextAs;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lowers {@code groupBy} together with the call that ends it. */
final class Aggregations {
    private final Flow flow;
    private final Operations operations;
    private final ColumnLists lists;

    Aggregations(Flow flow, Operations operations, ColumnCalls columns) {
        this.flow = flow;
        this.operations = operations;
        this.lists = columns.lists();
    }

    Relation grouped(Operation step) {
        Position at = Position.of(step.site());
        Operation grouping = operations.producer(step.input());
        boolean pivots = grouping != null && grouping.is("pivot");
        List<Expr> outputs = new ArrayList<>();
        if (grouping != null && pivots) {
            List<Expr> turned = lists.of(grouping.args().stream().limit(1).toList(), TextAs.NAME);
            outputs.add(new Expr.Unknown(Position.of(grouping.site()), turned));
            grouping = operations.producer(grouping.input());
        }
        if (grouping == null || !grouping.is("groupBy", "rollup", "cube")) {
            return new Relation.Unknown(at, List.of(), computed(step));
        }
        List<Expr> keys = lists.of(grouping.args(), TextAs.NAME);
        outputs.addAll(0, keys);
        outputs.addAll(computed(step));
        return new Relation.Aggregate(at, DatasetSteps.held(grouping.input()), keys, outputs);
    }

    private List<Expr> computed(Operation step) {
        Site site = step.site();
        if (step.is("agg")) {
            return outputs(step.args());
        }
        if (step.is("count")) {
            return List.of(
                    new Expr.Alias(Position.of(site), new Expr.Apply(Position.of(site), "count", List.of()), "count"));
        }
        // With no name, it takes every column that is a number.
        List<Expr> named = step.args().isEmpty()
                ? List.of(ColumnNames.reference(Constants.HOLE, Position.of(site), List.of()))
                : lists.of(step.args(), TextAs.NAME);
        return named.stream()
                .<Expr>map(column -> new Expr.Apply(Position.of(site), step.name(), List.of(column)))
                .toList();
    }

    /** The arguments of {@code agg}: columns, or pairs of a column's name and a function's. */
    List<Expr> outputs(List<Site> args) {
        List<Expr> outputs = new ArrayList<>();
        for (Site arg : args) {
            List<Node> pair = flow.symbols().tupleParts(arg.node());
            List<Site> parts = pair != null
                    ? pair.stream().map(arg::at).toList()
                    : new ListedItems(flow).entries(arg).orElse(List.of());
            for (int i = 0; i + 1 < parts.size(); i += 2) {
                outputs.add(byNames(parts.get(i), parts.get(i + 1)));
            }
            if (parts.isEmpty()) {
                outputs.addAll(lists.of(List.of(arg), TextAs.VALUE));
            }
        }
        return outputs;
    }

    private Expr byNames(Site column, Site function) {
        List<Expr> operand = lists.of(List.of(column), TextAs.NAME);
        return flow.constants()
                .text(function)
                .<Expr>map(name -> new Expr.Apply(Position.of(function), name.toLowerCase(Locale.ROOT), operand))
                .orElseGet(() -> new Expr.Unknown(Position.of(function), operand));
    }
}
