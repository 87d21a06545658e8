package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the columns of a Dataset that a loop builds on, round after round: those that it starts with, and any that a
 * round adds. How many rounds run is not known, so a column that one takes away still counts.
 */
final class Rounds {
    private static final int MAX_STEPS = 60;

    private final Schemas schemas;

    Rounds(Schemas schemas) {
        this.schemas = schemas;
    }

    /** Empty if the start is not known, or if a round does more than add, rename and drop columns or rows. */
    Optional<Schema> of(List<Relation> paths) {
        List<Relation> pending = new ArrayList<>(paths);
        Set<Position> seen = new HashSet<>();
        List<Schema> starts = new ArrayList<>();
        List<Schema> additions = new ArrayList<>();
        for (int i = 0; i < pending.size(); i++) {
            Relation next = pending.get(i);
            if (!seen.add(next.position())) {
                continue;
            }
            Schema own = schemas.of(next);
            if (own.extent() != Extent.PARTIAL) {
                starts.add(own);
                continue;
            }
            List<Relation> earlier = builtOn(next);
            if (earlier.isEmpty() || seen.size() > MAX_STEPS) {
                return Optional.empty();
            }
            pending.addAll(earlier);
            additions.add(addedBy(next));
        }
        return starts.stream()
                .reduce(Schema::or)
                .map(start -> additions.stream().reduce(start, Schema::or))
                .map(all -> all.with(all.fields(), Extent.COMPLETE));
    }

    /** The start of a {@code foldLeft}, and what its function returns; empty for any other expression. */
    static List<Site> outcomesOfFold(Site site) {
        if (!(site.node() instanceof Call fold)
                || !fold.name().equals("foldLeft")
                || fold.args().size() != 2
                || !(fold.args().get(1) instanceof Lambda round)) {
            return List.of();
        }
        // Only the first round is followed, and a later one may rename what an earlier one added.
        boolean renames = round.descendants().stream()
                .anyMatch(node -> node instanceof Call call && call.name().equals("withColumnRenamed"));
        return renames
                ? List.of()
                : Stream.concat(Stream.of(fold.args().get(0)), round.results().stream())
                        .map(site::at)
                        .toList();
    }

    private List<Relation> builtOn(Relation relation) {
        if (relation instanceof Relation.Held) {
            return schemas.behind(relation);
        }
        if (relation instanceof Relation.Combined both) {
            return both.kind() == Relation.Combination.UNION_BY_NAME ? both.inputs() : List.of(both.left());
        }
        boolean keepsColumns = relation instanceof Relation.AddColumns
                || relation instanceof Relation.RenameColumn
                || relation instanceof Relation.DropColumns
                || relation instanceof Relation.Filter
                || relation instanceof Relation.Same;
        return keepsColumns ? relation.inputs() : List.of();
    }

    private Schema addedBy(Relation relation) {
        Position at = relation.position();
        if (relation instanceof Relation.RenameColumn rename) {
            return Schema.of(List.of(rename.to()), Extent.COMPLETE, at);
        }
        Schema none = Schema.of(List.of(), Extent.COMPLETE, at);
        return relation instanceof Relation.AddColumns ? schemas.added(none, relation.expressions()) : none;
    }
}
