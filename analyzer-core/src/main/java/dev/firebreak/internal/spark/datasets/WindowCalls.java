package dev.firebreak.internal.spark.datasets;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.List;

/** Lowers {@code over}, with the calls that define its window. */
final class WindowCalls {
    private static final int MAX_CALLS = 8;

    private record Definition(Site last, List<Expr> partition, List<Expr> order) {}

    private final Flow flow;
    private final ColumnLists lists;

    WindowCalls(Flow flow, ColumnLists lists) {
        this.flow = flow;
        this.lists = lists;
    }

    Expr over(Site over, Expr function, List<Site> args) {
        Definition window = args.isEmpty() ? new Definition(over, List.of(), List.of()) : heldBy(args.get(0), 0);
        return new Expr.Window(
                Position.of(over), function, window.partition(), window.order(), Position.of(window.last()));
    }

    /** Of several that it may be, one that is partitioned counts. */
    private Definition heldBy(Site window, int depth) {
        List<Definition> all = flow.origins().of(window).stream()
                .map(origin -> madeBy(origin, depth))
                .toList();
        return all.stream()
                .filter(one -> !one.partition().isEmpty())
                .findFirst()
                .or(() -> all.stream().findFirst())
                .orElseGet(() -> unknown(window));
    }

    private static Definition unknown(Site window) {
        return new Definition(window, List.of(new Expr.Unknown(Position.of(window), List.of())), List.of());
    }

    private Definition madeBy(Site site, int depth) {
        Signature row = flow.symbols().signature(site.node());
        if (row == null || !row.family().startsWith("SqlWindow") || depth > MAX_CALLS) {
            return unknown(site);
        }
        Call call = (Call) site.node();
        Definition earlier = row.family().endsWith("$") || call.receiver() == null
                ? new Definition(site, List.of(), List.of())
                : heldBy(site.at(call.receiver()), depth + 1);
        List<Site> args = call.args().stream().map(site::at).toList();
        return new Definition(
                site,
                row.name().equals("partitionBy") ? lists.of(args, ColumnCalls.TextAs.NAME) : earlier.partition(),
                row.name().equals("orderBy") ? lists.of(args, ColumnCalls.TextAs.NAME) : earlier.order());
    }
}
