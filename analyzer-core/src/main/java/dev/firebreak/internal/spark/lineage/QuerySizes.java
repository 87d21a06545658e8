package dev.firebreak.internal.spark.lineage;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;

/** The part of {@link Sizes} that reads SQL, views and tables. */
final class QuerySizes {
    /** What Iceberg adds to a table's name for the lists of its parts. */
    private static final List<String> METADATA_TABLES = List.of(".partitions", ".snapshots", ".manifests", ".refs");

    private final Sizes sizes;
    private final Plans plans;
    private final Columns columns;
    private final StatedSizes stated;
    private final Memo<Position, Rows> known = new Memo<>(Rows.FEW);

    QuerySizes(Sizes sizes, Plans plans, Columns columns, StatedSizes stated) {
        this.stated = stated;
        this.sizes = sizes;
        this.plans = plans;
        this.columns = columns;
    }

    static Size ofStored(String table) {
        return METADATA_TABLES.stream().anyMatch(table::endsWith) ? Size.UNKNOWN : Size.UNBOUNDED;
    }

    Rows of(Relation relation) {
        return known.get(relation.position(), () -> find(relation));
    }

    private Rows largest(List<Relation> relations, Rows otherwise) {
        return relations.stream().map(this::of).reduce(Rows::max).orElse(otherwise);
    }

    private Rows find(Relation relation) {
        Site site = relation.position().site();
        if (relation instanceof Relation.Held held) {
            return sizes.of(held.data());
        }
        if (relation instanceof Relation.Table table) {
            boolean isSmall =
                    stated.of(table.name()).filter(StatedSizes::isSmall).isPresent();
            return largest(plans.behind(table), Rows.of(isSmall ? Size.BOUNDED : ofStored(table.name()), site));
        }
        if (relation instanceof Relation.Join join && join.type().keepsOnlyLeft()) {
            return of(join.left());
        }
        if (relation instanceof Relation.Combined both && both.kind() == Relation.Combination.EXCEPT) {
            return of(both.left());
        }
        if (relation instanceof Relation.Combined both && both.kind() == Relation.Combination.INTERSECT) {
            return of(both.left()).min(of(both.right()));
        }
        Size limit = limitOf(relation);
        return limit == Size.BOUNDED
                ? Rows.of(limit, site)
                : largest(relation.inputs(), Rows.of(Size.UNKNOWN, site)).atMost(limit, site);
    }

    /** The most rows that a relation gives, whatever its inputs. Commands answer from the catalogue. */
    private Size limitOf(Relation relation) {
        if (relation instanceof Relation.Values
                || relation instanceof Relation.Limit
                || relation instanceof Relation.Command
                || relation instanceof Relation.Insert
                || relation instanceof Relation.View) {
            return Size.BOUNDED;
        }
        if (relation instanceof Relation.Aggregate aggregate) {
            return aggregate.keys().isEmpty() ? columns.limitOf(aggregate.outputs()) : ofValues(aggregate.keys());
        }
        if (relation instanceof Relation.Distinct distinct) {
            return distinct.input() instanceof Relation.Project selected
                    ? ofValues(selected.expressions())
                    : Size.AGGREGATED;
        }
        if (relation instanceof Relation.Filter filter) {
            return columns.selectsOneValue(filter.condition()) ? Size.AGGREGATED : Size.UNBOUNDED;
        }
        if (relation instanceof Relation.Project selected) {
            return columns.limitOf(selected.expressions());
        }
        return relation instanceof Relation.Unknown ? Size.UNKNOWN : Size.UNBOUNDED;
    }

    private static Size ofValues(List<Expr> keys) {
        return keys.stream().allMatch(Columns::isFew) ? Size.BOUNDED : Size.AGGREGATED;
    }
}
