package dev.firebreak.internal.spark.datasets;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers arguments that may be lists of columns, or of their names. */
final class ColumnLists {
    private final Flow flow;
    private final ColumnCalls columns;
    private final ListedItems items;

    ColumnLists(Flow flow, ColumnCalls columns) {
        this.flow = flow;
        this.columns = columns;
        this.items = new ListedItems(flow);
    }

    List<Expr> of(List<Site> args, ColumnCalls.TextAs role) {
        List<Expr> lowered = new ArrayList<>();
        for (Site arg : args) {
            if (isList(arg)) {
                lowered.addAll(ofList(ListedItems.unspread(arg), role));
            } else {
                lowered.add(columns.of(firstOfList(arg).orElse(arg), role));
            }
        }
        return lowered;
    }

    /** With a {@link Constants#HOLE} in each that is not known. */
    List<String> names(List<Site> args) {
        return args.stream()
                .flatMap(arg -> isList(arg) ? items.of(arg).orElse(List.of(arg)).stream() : Stream.of(arg))
                .map(name -> flow.constants().text(name).orElse(Constants.HOLE))
                .toList();
    }

    boolean isList(Site arg) {
        return ListedItems.isSpread(arg.node())
                || flow.symbols().libraryTypeOf(arg.node()).isCollection();
    }

    /** As in {@code select(names.head, names.tail: _*)}. */
    private Optional<Site> firstOfList(Site arg) {
        return arg.node() instanceof Call call && call.name().equals("head") && call.receiver() != null
                ? items.of(arg.at(call.receiver())).flatMap(all -> all.stream().findFirst())
                : Optional.empty();
    }

    private List<Expr> ofList(Site list, ColumnCalls.TextAs role) {
        Optional<List<Site>> listed = items.of(list);
        if (listed.isPresent()) {
            return listed.get().stream().map(item -> columns.of(item, role)).toList();
        }
        List<Site> origins = flow.origins().of(list);
        if (origins.size() == 1 && namesMappedToColumns(origins.get(0)) instanceof Call names) {
            return ofList(origins.get(0).at(names), ColumnCalls.TextAs.NAME);
        }
        if (flow.symbols().libraryTypeOf(list.node()).arg(0).is("String") && role == ColumnCalls.TextAs.NAME) {
            return List.of(ColumnNames.reference(Constants.HOLE, Position.of(list), List.of()));
        }
        return List.of(new Expr.Unknown(Position.of(list), seenIn(list, new HashSet<>())));
    }

    /** The list in {@code names.map(col)}; else null. */
    private @Nullable Node namesMappedToColumns(Site made) {
        if (!(made.node() instanceof Call map)
                || !map.name().equals("map")
                || map.args().size() != 1) {
            return null;
        }
        Node function = map.args().get(0);
        if (function instanceof Lambda lambda) {
            boolean passesName = lambda.body() instanceof Call body
                    && body.args().size() == 1
                    && body.args().get(0) instanceof Call name
                    && lambda.parameters().contains(name.local());
            function = passesName ? lambda.body() : lambda;
        }
        Signature row = flow.symbols().signature(function);
        return row != null
                        && row.family().equals("SqlFunctions$")
                        && List.of("col", "column").contains(row.name())
                ? map.receiver()
                : null;
    }

    /** Some of the columns in a list that is computed: those put into it, and those that its functions make. */
    private List<Expr> seenIn(Site list, Set<Site> visited) {
        List<Expr> seen = new ArrayList<>();
        flow.contents().putInto(list).forEach(added -> seen.addAll(columns.columnsIn(added)));
        for (Site origin : flow.origins().of(list)) {
            if (!visited.add(origin) || !(origin.node() instanceof Call call)) {
                continue;
            }
            columns.madeBy(origin).ifPresentOrElse(seen::add, () -> {
                for (Frame function : flow.calls().callbacks(origin)) {
                    Calls.results(function).forEach(result -> seen.addAll(seenIn(result, visited)));
                }
                for (Node arg : call.args()) {
                    if (arg instanceof Lambda function && flow.symbols().signature(call) == null) {
                        function.results().forEach(result -> seen.addAll(seenIn(origin.at(result), visited)));
                    }
                }
                call.children().stream()
                        .filter(child -> mayHoldColumns(flow.symbols().libraryTypeOf(child)))
                        .forEach(child -> seen.addAll(seenIn(origin.at(child), visited)));
            });
        }
        return seen;
    }

    private static boolean mayHoldColumns(Type type) {
        return !type.isScalar()
                && !type.isStatic()
                && !SparkApi.isData(type)
                && !type.arg(0).isScalar();
    }
}
