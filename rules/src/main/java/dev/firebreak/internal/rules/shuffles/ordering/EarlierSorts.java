package dev.firebreak.internal.rules.shuffles.ordering;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Walks back from a step to the sorts that order the rows of each of its keys. */
final class EarlierSorts {
    private static final int MAX_RELATIONS = 200;

    /** What lies between a sort and the step. */
    enum Passed {
        SHUFFLE,
        OTHER_DATA,
        /** A step that may be what the sort is for. */
        OTHER_READER,
        ONE_PARTITION
    }

    /** @param keys with the names that they have at this place */
    record Reached(Relation rows, List<Expr> keys, Set<Passed> passed) {
        Reached past(Passed step) {
            return new Reached(
                    rows, keys, Stream.concat(passed.stream(), Stream.of(step)).collect(Collectors.toSet()));
        }

        Reached at(Relation earlier) {
            return new Reached(earlier, keys, passed);
        }
    }

    private final SparkModel model;

    EarlierSorts(SparkModel model) {
        this.model = model;
    }

    List<Reached> before(Relation input, List<Expr> keys) {
        List<Reached> pending = new ArrayList<>(List.of(new Reached(input, keys, Set.of())));
        Set<Position> seen = new HashSet<>();
        List<Reached> sorts = new ArrayList<>();
        for (int i = 0; i < pending.size() && i < MAX_RELATIONS; i++) {
            Reached next = pending.get(i);
            if (!seen.add(next.rows().position())) {
                continue;
            }
            if (!(next.rows() instanceof Relation.Sort sort)) {
                pending.addAll(earlier(next));
            } else if (!sort.expressions().stream().allMatch(column -> isAmong(next.keys(), column))) {
                sorts.add(next);
            }
        }
        return sorts;
    }

    private List<Reached> earlier(Reached place) {
        Relation rows = place.rows();
        if (endsTheOrder(rows)) {
            return List.of();
        }
        // Nobody expects a join to keep the order of the side that is looked up.
        List<Relation> linked = rows instanceof Relation.Join join
                ? List.of(join.left())
                : model.plans().behind(rows);
        Reached passed = past(new Reached(rows, withEarlierNames(place.keys(), rows), place.passed()));
        return (linked.isEmpty() ? rows.inputs() : linked)
                .stream().map(passed::at).toList();
    }

    /** A sort before one of these is there for it, or is its fault to report. */
    private static boolean endsTheOrder(Relation rows) {
        return rows instanceof Relation.Limit
                || rows instanceof Relation.Aggregate
                || rows instanceof Relation.Unknown
                || (rows instanceof Relation.Distinct && !rows.expressions().isEmpty());
    }

    private Reached past(Reached place) {
        Relation rows = place.rows();
        if (rows instanceof Relation.Join || rows instanceof Relation.Combined) {
            return place.past(Passed.OTHER_DATA).past(Passed.SHUFFLE);
        }
        if (rows instanceof Relation.Repartition || rows instanceof Relation.Distinct) {
            return place.past(Passed.SHUFFLE);
        }
        if (isSingle(rows)) {
            return place.past(Passed.ONE_PARTITION);
        }
        return readsOrder(rows) ? place.past(Passed.OTHER_READER) : place;
    }

    private static boolean readsOrder(Relation rows) {
        return (rows instanceof Relation.Mapped mapped && mapped.step().has(SparkTrait.PARTITION))
                || rows.expressions().stream()
                        .flatMap(column -> column.parts().stream())
                        .anyMatch(part -> part.is("monotonically_increasing_id"));
    }

    private boolean isSingle(Relation rows) {
        Operation step = model.graph().at(rows.position().site());
        return step != null
                && step.is("coalesce", "repartition")
                && Objects.equals(model.layouts().partitionsOf(step), 1L);
    }

    /** Whether all rows of a key are in one partition when they are sorted, and no shuffle moves them afterwards. */
    boolean staysInPlace(Reached reached) {
        if (reached.passed().contains(Passed.SHUFFLE)) {
            return false;
        }
        Relation.Sort sort = (Relation.Sort) reached.rows();
        Relation layout = model.plans().only(sort.input());
        for (int i = 0; i < MAX_RELATIONS && keepsPartitions(layout); i++) {
            layout = model.plans().only(layout.inputs().get(0));
        }
        boolean isByKey = !sort.isGlobal()
                && layout instanceof Relation.Repartition
                && !layout.expressions().isEmpty()
                && layout.expressions().stream().allMatch(column -> isAmong(reached.keys(), column));
        return isByKey
                || isSingle(layout)
                || (sort.isGlobal() && reached.passed().contains(Passed.ONE_PARTITION));
    }

    private boolean keepsPartitions(Relation rows) {
        return rows instanceof Relation.Filter
                || rows instanceof Relation.Project
                || rows instanceof Relation.AddColumns
                || rows instanceof Relation.Named
                || (rows instanceof Relation.Same && !isSingle(rows));
    }

    private static List<Expr> withEarlierNames(List<Expr> keys, Relation rows) {
        List<Expr> all = new ArrayList<>(keys);
        if (rows instanceof Relation.RenameColumn rename && hasName(keys, rename.to())) {
            all.add(new Expr.Column(rename.position(), List.of(rename.from()), List.of()));
        }
        if (rows instanceof Relation.Join) {
            // A sort by the columns of a join is meant for the join.
            rows.expressions().forEach(condition -> all.addAll(Predicates.columnsIn(condition)));
        }
        for (Expr output : rows.expressions()) {
            if (output instanceof Expr.Alias alias && hasName(keys, alias.name())) {
                all.add(alias.unaliased());
            }
        }
        return all;
    }

    private static boolean hasName(List<Expr> keys, String name) {
        return !name.contains(Constants.HOLE)
                && keys.stream()
                        .anyMatch(key -> key.unaliased() instanceof Expr.Column column
                                && column.name().equalsIgnoreCase(name));
    }

    private boolean isAmong(List<Expr> keys, Expr sorted) {
        Expr value = sorted.is("asc", "desc") && sorted.children().size() == 1
                ? sorted.children().get(0)
                : sorted;
        if (value instanceof Expr.Column column && column.isKnown()) {
            return hasName(keys, column.name());
        }
        if (value instanceof Expr.Column || value instanceof Expr.Unknown) {
            // Names that are not known are the same where the same variables give them.
            return keys.stream()
                    .flatMap(this::variablesIn)
                    .toList()
                    .containsAll(variablesIn(value).toList());
        }
        return value instanceof Expr.Constant
                || keys.stream().anyMatch(key -> Predicates.areAlike(key.unaliased(), value));
    }

    private Stream<Variable> variablesIn(Expr value) {
        Node written = value.position().site().node();
        return written.descendants().stream()
                .flatMap(node -> Stream.ofNullable(
                        node instanceof Variable own
                                ? own
                                : model.flow().symbols().variable(node)))
                .filter(variable -> variable == written || !variable.isWithin(written));
    }
}
