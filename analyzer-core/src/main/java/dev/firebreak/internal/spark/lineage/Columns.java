package dev.firebreak.internal.spark.lineage;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the column expressions of the DataFrame API. */
final class Columns {
    private final Flow flow;

    Columns(Flow flow) {
        this.flow = flow;
    }

    /** The most rows that a {@code select} of these can give: one if any aggregates, and unknown if any might. */
    Size limitOf(List<Site> columns) {
        Size limit = Size.UNBOUNDED;
        for (Site column : columns) {
            Size own = limitOf(column, new HashSet<>());
            limit = own.compareTo(limit) < 0 ? own : limit;
        }
        return limit;
    }

    private Size limitOf(Site column, Set<Site> seen) {
        Type type = flow.symbols().libraryTypeOf(column.node());
        if (type.isScalar()) {
            return flow.constants().text(column).filter(SqlShape::aggregates).isPresent()
                    ? Size.BOUNDED
                    : Size.UNBOUNDED;
        }
        Size limit = Size.UNBOUNDED;
        for (Site origin : flow.origins().of(column)) {
            Size own = seen.add(origin) ? limitOfOrigin(origin, seen) : Size.UNBOUNDED;
            limit = own.compareTo(limit) < 0 ? own : limit;
        }
        return limit;
    }

    private Size limitOfOrigin(Site origin, Set<Site> seen) {
        Symbols symbols = flow.symbols();
        if (!(origin.node() instanceof Call call)) {
            return symbols.libraryTypeOf(origin.node()).arg(0).is("String") || origin.node() instanceof Literal
                    ? Size.UNBOUNDED
                    : Size.UNKNOWN;
        }
        if (symbols.hasTrait(call, SparkTrait.AGGREGATES) || isOwnAggregate(origin, call)) {
            return Size.BOUNDED;
        }
        if (call.name().startsWith("collect_")) {
            return Size.UNBOUNDED;
        }
        if (call.name().equals("over")
                || call.name().equals("col")
                || symbols.libraryTypeOf(call).arg(0).is("String")) {
            return Size.UNBOUNDED;
        }
        List<Site> parts = new ArrayList<>();
        if (call.name().equals("map") && symbols.signature(call) != null) {
            flow.calls().callbacks(origin).forEach(frame -> parts.addAll(Calls.results(frame)));
        } else {
            call.children().stream()
                    .filter(child -> !symbols.typeOf(child).isStatic() && !SparkApi.isData(symbols.typeOf(child)))
                    .forEach(child -> parts.add(origin.at(child)));
        }
        return parts.stream()
                .map(part -> limitOf(part, seen))
                .min(Comparator.naturalOrder())
                .orElse(Size.UNBOUNDED);
    }

    /** The column of an {@code Aggregator}, or a call of a function that {@code udaf} made. */
    private boolean isOwnAggregate(Site site, Call call) {
        Site function = flow.symbols().appliesVariable(call)
                ? site
                : call.name().equals("apply") && call.receiver() != null ? site.at(call.receiver()) : null;
        return call.name().equals("toColumn")
                || (call.receiver() instanceof Call owner && owner.name().equals("typed"))
                || (function != null
                        && flow.origins().held(function, true).stream()
                                .anyMatch(made -> made.node() instanceof Call maker
                                        && maker.name().equals("udaf")));
    }

    /** Whether a condition keeps only the rows with one given value in some column. */
    boolean selectsOneValue(Site condition) {
        Optional<String> text = flow.constants().text(condition);
        if (text.isPresent()) {
            return SqlShape.selectsOneValue(text.get());
        }
        List<Site> origins = flow.origins().of(condition);
        if (origins.size() != 1
                || !(origins.get(0).node() instanceof Call call)
                || call.args().isEmpty()) {
            return false;
        }
        Site site = origins.get(0);
        Site argument = site.at(call.args().get(0));
        if (call.name().equals("expr")) {
            return selectsOneValue(argument);
        }
        if (call.receiver() == null) {
            return false;
        }
        if (flow.symbols().hasTrait(call, SparkTrait.BOTH)) {
            return selectsOneValue(site.at(call.receiver())) || selectsOneValue(argument);
        }
        Type wanted = flow.symbols().typeOf(argument.node());
        boolean isValue = wanted.is(SparkApi.COLUMN)
                ? argument.node() instanceof Call lit && lit.name().equals("lit")
                : !wanted.is("Boolean");
        return flow.symbols().hasTrait(call, SparkTrait.SELECTS)
                && isValue
                && !(call.receiver() instanceof Call left && List.of("%", "mod").contains(left.name()));
    }

    /** The name in {@code "a"}, {@code col("a")} or {@code $"a"}. */
    Optional<String> nameOf(Site column) {
        boolean names = column.node() instanceof Call call
                && List.of("col", "column", "$").contains(call.name())
                && call.args().size() == 1;
        return flow.constants()
                .text(names ? column.at(((Call) column.node()).args().get(0)) : column);
    }

    boolean isFew(Site column) {
        List<Site> origins = flow.origins().of(column);
        if (origins.size() != 1 || !(origins.get(0).node() instanceof Call call)) {
            return false;
        }
        Site site = origins.get(0);
        boolean receiverIsFew = call.receiver() == null
                || flow.symbols().typeOf(call.receiver()).isStatic()
                || isFew(site.at(call.receiver()));
        if (flow.symbols().hasTrait(call, SparkTrait.FEW)
                || List.of("lit", "%", "mod", "pmod").contains(call.name())) {
            return true;
        }
        if (call.name().equals("when") || call.name().equals("otherwise")) {
            Node value =
                    call.args().isEmpty() ? call : call.args().get(call.args().size() - 1);
            return receiverIsFew && (value instanceof Literal || (value != call && isFew(site.at(value))));
        }
        return flow.symbols().hasTrait(call, SparkTrait.RENAMES) && receiverIsFew;
    }
}
