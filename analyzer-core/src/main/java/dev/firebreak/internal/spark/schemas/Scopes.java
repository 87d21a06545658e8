package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells which columns a name can refer to at its place in a query. */
public final class Scopes {
    private final Schemas schemas;

    public Scopes(Schemas schemas) {
        this.schemas = schemas;
    }

    /**
     * The schemas in which Spark looks for a name that a relation uses, nearest first.
     *
     * @param isAggregated whether the name stands inside an aggregate function
     */
    public List<Schema> seenBy(Relation user, Expr.Column column, boolean isAggregated) {
        boolean reachesBack = user instanceof Relation.Filter
                || user instanceof Relation.Sort
                || user instanceof Relation.Repartition;
        List<Schema> seen = new ArrayList<>();
        List<Relation> pending = new ArrayList<>(user.inputs());
        Set<Position> visited = new HashSet<>();
        for (int i = 0; i < pending.size(); i++) {
            Relation next = pending.get(i);
            // A query with no FROM has no columns to reach back for.
            if (i > 0
                    && next instanceof Relation.Values values
                    && values.expressions().isEmpty()) {
                continue;
            }
            seen.add(schemas.of(next));
            if (reachesBack && next instanceof Relation.Aggregate aggregate) {
                if (isAggregated || mayBeKey(column, aggregate)) {
                    seen.add(schemas.of(aggregate.input()));
                }
            } else if (reachesBack) {
                seenThrough(next).stream()
                        .filter(earlier -> visited.add(earlier.position()))
                        .forEach(pending::add);
            }
        }
        return seen;
    }

    /** Spark adds a column that a filter or sort needs to the steps before it, back to an alias, a join or a map. */
    private List<Relation> seenThrough(Relation relation) {
        if (relation instanceof Relation.Held
                || relation instanceof Relation.OneOf
                || relation instanceof Relation.Unknown) {
            return schemas.behind(relation);
        }
        boolean hidesInput = relation instanceof Relation.Named || relation instanceof Relation.Mapped;
        return relation instanceof Relation.Step && !hidesInput ? relation.inputs() : List.of();
    }

    private static boolean mayBeKey(Expr.Column column, Relation.Aggregate aggregate) {
        boolean isInKey = aggregate.keys().stream()
                .flatMap(key -> Predicates.columnsIn(key).stream())
                .flatMap(used -> used.path().stream())
                .anyMatch(name ->
                        name.contains(Constants.HOLE) || column.path().stream().anyMatch(name::equalsIgnoreCase));
        return isInKey
                || aggregate.keys().stream()
                        .flatMap(key -> key.parts().stream())
                        .anyMatch(Expr.Unknown.class::isInstance);
    }
}
