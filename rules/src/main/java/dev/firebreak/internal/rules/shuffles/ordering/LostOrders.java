package dev.firebreak.internal.rules.shuffles.ordering;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the sorts that a step relies on, although it need not keep their order. */
public final class LostOrders {
    private static final int MAX_STEPS = 40;

    /** Why an order that is not promised may do no harm. */
    enum Doubt {
        NONE,
        STAYS_IN_PLACE,
        OTHER_PURPOSE
    }

    record Lost(Picks.Pick pick, Relation.Sort sort, Doubt doubt) {}

    private final SparkModel model;
    private final EarlierSorts sorts;

    public LostOrders(SparkModel model) {
        this.model = model;
        this.sorts = new EarlierSorts(model);
    }

    /** Whether {@code order-lost-in-aggregate} reports the step. */
    public boolean isReported(Relation step) {
        return !at(step).isEmpty();
    }

    /** Whether all that an aggregate computes is in sight, and is the same for every order of its rows. */
    public static boolean ignoresOrder(Relation step) {
        return step instanceof Relation.Aggregate aggregate
                && Picks.in(step).isEmpty()
                && aggregate.outputs().stream()
                        .skip(aggregate.keys().size())
                        .flatMap(output -> output.parts().stream())
                        .noneMatch(LostOrders::mayFollowOrder);
    }

    private static boolean mayFollowOrder(Expr part) {
        return part instanceof Expr.Unknown
                || part.is(Functions.UDAF, "any_value", "max_by", "min_by")
                || (part instanceof Expr.Apply call && !call.is("cast") && !Functions.givesOneColumn(call.function()));
    }

    /** The surest first. */
    List<Lost> at(Relation relation) {
        if (!(relation instanceof Relation.Step step)) {
            return List.of();
        }
        List<Lost> found = new ArrayList<>();
        for (Picks.Pick pick : Picks.in(step)) {
            for (EarlierSorts.Reached reached : sorts.before(step.input(), pick.keys())) {
                if (!isUnrelated(reached, step) && !isSortedLater(pick, step) && !holdsOnlyKeys(pick, step.input())) {
                    found.add(new Lost(pick, (Relation.Sort) reached.rows(), doubtOf(reached)));
                }
            }
        }
        found.sort(Comparator.comparing(Lost::doubt));
        return found;
    }

    /** One of several inputs that another method happens to sort. */
    private static boolean isUnrelated(EarlierSorts.Reached reached, Relation step) {
        return reached.passed().contains(EarlierSorts.Passed.OTHER_DATA)
                && reached.rows().position().site().node().methodAround()
                        != step.position().site().node().methodAround();
    }

    private boolean holdsOnlyKeys(Picks.Pick pick, Relation input) {
        return model.plans().only(input) instanceof Relation.Project chosen
                && chosen.expressions().stream()
                        .allMatch(output -> output instanceof Expr.Column column
                                && column.isKnown()
                                && pick.keys().stream().anyMatch(key -> Predicates.areAlike(key, column)));
    }

    /** A list that gets a name, and is sorted under that name further on in the same method. */
    private boolean isSortedLater(Picks.Pick pick, Relation step) {
        Node call = step.position().site().node();
        List<String> names = step.expressions().stream()
                .flatMap(output ->
                        output instanceof Expr.Alias alias && alias.unaliased().position() == pick.position()
                                ? Stream.of(alias.name())
                                : Stream.of())
                .toList();
        return pick.kind() == Picks.Kind.ALL_ROWS
                && model.plans().expressionsIn(call.unit()).stream()
                        .filter(later -> later.position().site().node().methodAround() == call.methodAround())
                        .filter(later -> later.is("sort_array", "array_sort"))
                        .flatMap(later -> Picks.listTakenInAnyOrder(later).stream())
                        .anyMatch(list -> list instanceof Expr.Column column && names.contains(column.name()));
    }

    private Doubt doubtOf(EarlierSorts.Reached reached) {
        if (sorts.staysInPlace(reached)) {
            return Doubt.STAYS_IN_PLACE;
        }
        Relation sort = reached.rows();
        Node sorting = sort.position().site().node();

        boolean isRandom = sort.expressions().stream()
                .flatMap(column -> column.parts().stream())
                .anyMatch(part -> part.is("rand", "randn", "random"));
        return isRandom || reached.passed().contains(EarlierSorts.Passed.OTHER_READER) || isHandedOut(sorting)
                ? Doubt.OTHER_PURPOSE
                : Doubt.NONE;
    }

    /** Whether the sorted rows are also written, fetched or cut off in their order. */
    private boolean isHandedOut(Node sorting) {
        List<Site> pending = new ArrayList<>(List.of(Site.anywhere(sorting)));
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            for (Use use : model.flow().uses().of(pending.get(i))) {
                Operation next = model.graph().consumer(use);
                if (next == null) {
                    continue;
                }
                if (next.is("write", "limit", "collect", "collectAsList", "take", "head", "toLocalIterator")) {
                    return true;
                }
                if (keepsOrder(next)) {
                    pending.add(next.site());
                }
            }
        }
        return false;
    }

    private boolean keepsOrder(Operation step) {
        Relation made = model.plans().of(step);
        return (made instanceof Relation.Same
                        || made instanceof Relation.Project
                        || made instanceof Relation.Filter
                        || made instanceof Relation.AddColumns)
                && Picks.in(made).isEmpty();
    }
}
