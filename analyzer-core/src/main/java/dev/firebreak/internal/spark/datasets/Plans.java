package dev.firebreak.internal.spark.datasets;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.sql.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queries of a job, however they are written. All is lowered when it is first asked for. For one thread. */
public final class Plans {
    private final Flow flow;
    private final Operations operations;
    private final ColumnCalls columns;
    private final DatasetSteps steps;
    private final Views views;
    private final Map<Site, Relation> lowered = new HashMap<>();
    private final Map<Unit, List<Relation>> relations = new HashMap<>();
    private final Map<Unit, List<Expr>> expressions = new HashMap<>();

    public Plans(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
        this.columns = new ColumnCalls(flow, operations);
        this.steps = new DatasetSteps(flow, operations, columns);
        this.views = new Views(flow, operations, this);
    }

    /** What one step does to its inputs. It is {@link Relation.Unknown} for a step that gives no Dataset. */
    public Relation of(Operation step) {
        return madeAt(step.site(), step);
    }

    private Relation madeAt(Site origin, @Nullable Operation step) {
        Relation known = lowered.get(origin);
        if (known == null) {
            known = step == null ? null : steps.lower(step);
            known = known != null ? known : new Relation.Unknown(Position.of(origin), List.of(), List.of());
            lowered.put(origin, known);
        }
        return known;
    }

    /** A Dataset, from which to walk back with {@link #behind}. */
    public Relation held(Site data) {
        return DatasetSteps.held(data);
    }

    /**
     * What a {@link Relation.Held}, a {@link Relation.Table} or a {@link Relation.OneOf} can be, one relation for each
     * path. Empty for a stored table, and for any other relation. A loop or a view can lead back to where a walk began.
     */
    public List<Relation> behind(Relation link) {
        if (link instanceof Relation.Table table) {
            return views.named(table).relations();
        }
        if (link instanceof Relation.Held held) {
            List<Relation> found = madeAt(flow.origins().of(held.data()));
            return found.isEmpty() ? List.of(madeAt(held.data(), null)) : found;
        }
        return link instanceof Relation.OneOf ? link.inputs() : List.of();
    }

    /** For the origins of a Dataset. */
    public List<Relation> madeAt(List<Site> origins) {
        List<Site> pending = new ArrayList<>(origins);
        Set<Site> seen = new HashSet<>(origins);
        List<Relation> found = new ArrayList<>();
        for (int i = 0; i < pending.size(); i++) {
            Operation step = operations.at(pending.get(i));
            List<Site> passed = flow.origins().ofAll(passedThrough(pending.get(i), step));
            if (passed.isEmpty()) {
                found.add(madeAt(pending.get(i), step));
            }
            passed.stream().filter(seen::add).forEach(pending::add);
        }
        return found;
    }

    /** {@code transform} hands its Dataset to a function, and gives what that returns. */
    private List<Site> passedThrough(Site origin, @Nullable Operation step) {
        if (step != null) {
            return step.effect() == Effect.RESULT ? operations.results(step) : List.of();
        }
        List<Site> fed = operations.feeding(origin);
        return fed.stream()
                        .allMatch(data ->
                                flow.symbols().libraryTypeOf(data.node()).is(SparkApi.DATASET))
                ? fed
                : List.of();
    }

    /** The one relation that a link stands for on every path; else the link itself. */
    public Relation only(Relation link) {
        Relation found = link;
        Set<Position> seen = new HashSet<>();
        for (List<Relation> next = behind(found);
                next.size() == 1 && seen.add(next.get(0).position());
                next = behind(found)) {
            found = next.get(0);
        }
        return found;
    }

    /** A relation and all that it is made from on any path, nearest first, without subqueries. */
    public List<Relation> lineage(Relation start) {
        List<Relation> found = new ArrayList<>(List.of(start));
        Set<Position> seen = new HashSet<>(Set.of(start.position()));
        for (int i = 0; i < found.size(); i++) {
            Stream.concat(found.get(i).inputs().stream(), behind(found.get(i)).stream())
                    .filter(earlier -> seen.add(earlier.position()))
                    .forEach(found::add);
        }
        return found;
    }

    public Views views() {
        return views;
    }

    /** A column, where a text is a column's name. */
    public Expr column(Site column) {
        return columns.of(column, ColumnCalls.TextAs.NAME);
    }

    /** The same for arguments that may be lists. */
    public List<Expr> columns(List<Site> args) {
        return columns.lists().of(args, ColumnCalls.TextAs.NAME);
    }

    /** The texts among arguments that may be lists, with a {@link Constants#HOLE} in each that is not known. */
    public List<String> names(List<Site> args) {
        return columns.lists().names(args);
    }

    /** What a database is asked for: a query, a query in brackets with an alias, or a table. */
    public Relation ofDatabase(Site text) {
        return flow.constants()
                .placed(text)
                .map(known -> Sql.queryOrTable(known, text))
                .orElseGet(() -> new Relation.Unknown(Position.of(text), List.of(), List.of()));
    }

    /** Every relation that a file's steps write out, with the parts of their SQL. */
    public List<Relation> in(Unit unit) {
        List<Relation> known = relations.get(unit);
        if (known == null) {
            known = operations.in(unit).stream()
                    .flatMap(step -> of(step).parts().stream())
                    .toList();
            relations.put(unit, known);
        }
        return known;
    }

    /** Every expression that a file's calls make or its SQL holds, each once, whether or not a step in sight uses it. */
    public List<Expr> expressionsIn(Unit unit) {
        List<Expr> known = expressions.get(unit);
        if (known == null) {
            known = collectExpressions(unit);
            expressions.put(unit, known);
        }
        return known;
    }

    private List<Expr> collectExpressions(Unit unit) {
        List<Expr> pending = new ArrayList<>();
        in(unit).forEach(relation -> pending.addAll(relation.expressions()));
        if (unit.imports().stream().anyMatch(imported -> imported.path().startsWith("org.apache.spark.sql"))) {
            unit.calls().stream()
                    .filter(ColumnCalls::mayMakeColumn)
                    .forEach(call -> columns.madeBy(Site.anywhere(call)).ifPresent(pending::add));
        }
        List<Expr> found = new ArrayList<>();
        Set<Position> seen = new HashSet<>();
        for (int i = 0; i < pending.size(); i++) {
            Expr next = pending.get(i);
            // What another file's call makes is that file's to report.
            if (next.position().site().node().unit() == unit && seen.add(next.position())) {
                found.add(next);
                pending.addAll(next.children());
                if (next instanceof Expr.Subquery inner) {
                    inner.query().parts().forEach(relation -> pending.addAll(relation.expressions()));
                }
            }
        }
        return found;
    }
}
