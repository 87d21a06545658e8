package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.lineage.Columns;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the joins for which Spark has no equality to match rows by, so that it compares every pair. */
public final class CrossProducts {
    /**
     * @param groups the inputs, in groups that equalities hold together
     * @param links how many further equalities there are, whose columns could belong to any of them
     * @param alternatives the OR that stands where an equality should; null where there is no condition
     */
    public record Product(
            Relation.Join join,
            List<List<Relation>> groups,
            int links,
            @Nullable Expr alternatives) {}

    private static final int MAX_FILTERS = 8;

    private final Plans plans;
    private final Operations operations;
    private final Jobs jobs;
    private final Columns columns;

    public CrossProducts(Plans plans, Operations operations, Jobs jobs, Columns columns) {
        this.plans = plans;
        this.operations = operations;
        this.jobs = jobs;
        this.columns = columns;
    }

    /** Those of one step: a join of the API, or SQL text. */
    public List<Product> in(Operation step) {
        if (step.effect() != Effect.JOIN && step.effect() != Effect.SQL) {
            return List.of();
        }
        List<Relation> parts = plans.of(step).parts();
        List<Product> found = new ArrayList<>();
        Set<Position> done = new HashSet<>();
        for (Relation part : parts) {
            if (part instanceof Relation.Join join && !done.contains(join.position())) {
                List<Expr> filters = step.effect() == Effect.SQL ? filtersAbove(join, parts, step) : filtersAfter(step);
                product(join, filters, done).ifPresent(found::add);
            }
        }
        return found;
    }

    /** Spark turns an equality after a join into its condition. */
    private List<Expr> filtersAfter(Operation step) {
        List<Expr> tests = new ArrayList<>();
        Operation next = jobs.soleConsumer(step);
        for (int i = 0; next != null && i < MAX_FILTERS && isSeenThrough(next); i++) {
            if (plans.of(next) instanceof Relation.Filter filter) {
                tests.addAll(Predicates.conjuncts(filter.condition()));
            }
            next = jobs.soleConsumer(next);
        }
        return tests;
    }

    private boolean isSeenThrough(Operation step) {
        return step.is("filter", "where", "select", "withColumn", "withColumnRenamed")
                && operations.functions(step).isEmpty();
    }

    private List<Expr> filtersAbove(Relation join, List<Relation> parts, Operation step) {
        List<Expr> tests = new ArrayList<>(filtersAfter(step));
        for (Relation part : parts) {
            if (part instanceof Relation.Filter filter && reaches(filter.input(), join)) {
                tests.addAll(Predicates.conjuncts(filter.condition()));
            }
        }
        return tests;
    }

    private static boolean reaches(Relation above, Relation join) {
        return above.position() == join.position()
                || (!(above instanceof Relation.Aggregate || above instanceof Relation.Limit)
                        && above.parts().stream().anyMatch(part -> part.position() == join.position()));
    }

    private Optional<Product> product(Relation.Join join, List<Expr> filters, Set<Position> done) {
        List<Relation> inputs = new ArrayList<>();
        List<Expr> tests = new ArrayList<>(filters);
        List<Relation.Join> joins = new ArrayList<>();
        flatten(join, inputs, joins);
        int links = 0;
        for (Relation.Join each : joins) {
            done.add(each.position());
            List<Expr> own = each.condition() == null ? List.of() : Predicates.conjuncts(each.condition());
            tests.addAll(own);
            // Some other condition, such as a range, shows that its author has thought of the pairs.
            boolean isBounded = own.stream().noneMatch(CrossProducts::linksRows)
                    && own.stream().noneMatch(CrossProducts::hasNoCommonEquality)
                    && !own.stream().allMatch(Predicates::isFixed);
            links += !each.using().isEmpty() || isBounded ? 1 : 0;
        }
        if (tests.stream().anyMatch(test -> test instanceof Expr.Unknown || picksRows(test))) {
            return Optional.empty();
        }
        List<List<Relation>> groups =
                new ArrayList<>(inputs.stream().map(List::of).toList());
        for (Expr test : tests) {
            links += linksRows(test) && !merge(groups, test) ? 1 : 0;
        }
        Expr alternatives = tests.stream()
                .filter(CrossProducts::hasNoCommonEquality)
                .findFirst()
                .orElse(null);
        Relation.Join blamed = joins.stream()
                .filter(each ->
                        groups.stream().noneMatch(group -> holds(group, each.right()) && holds(group, inputs.get(0))))
                .filter(each -> each.using().isEmpty()
                        && (each.condition() == null
                                || Predicates.conjuncts(each.condition()).stream()
                                        .noneMatch(CrossProducts::linksRows)))
                .findFirst()
                .orElse(join);
        return groups.size() - links > 1
                ? Optional.of(new Product(blamed, groups, links, alternatives))
                : Optional.empty();
    }

    private static boolean holds(List<Relation> group, Relation input) {
        return group.stream().anyMatch(member -> member.position() == input.position());
    }

    /** Spark puts a run of inner joins in any order that lets it use their conditions. */
    private static void flatten(Relation.Join join, List<Relation> inputs, List<Relation.Join> joins) {
        if (join.type() == Relation.JoinType.INNER
                && join.left() instanceof Relation.Join earlier
                && earlier.type() == Relation.JoinType.INNER) {
            flatten(earlier, inputs, joins);
        } else {
            inputs.add(join.left());
        }
        inputs.add(join.right());
        joins.add(join);
    }

    /** One given value leaves few rows on its side. */
    private boolean picksRows(Expr test) {
        return columns.selectsOneValue(test);
    }

    private static boolean linksRows(Expr test) {
        return test.is("or")
                ? !hasNoCommonEquality(test)
                        && Predicates.disjuncts(test).stream().allMatch(CrossProducts::mayEquate)
                : Predicates.isEquality(test) && test.children().stream().noneMatch(Predicates::isFixed);
    }

    private static boolean mayEquate(Expr condition) {
        return Predicates.conjuncts(condition).stream()
                .anyMatch(test -> test instanceof Expr.Unknown || linksRows(test));
    }

    /** Spark takes an equality that all alternatives share out of their OR. */
    private static boolean hasNoCommonEquality(Expr test) {
        List<List<Expr>> alternatives =
                Predicates.disjuncts(test).stream().map(Predicates::conjuncts).toList();
        if (alternatives.size() < 2
                || alternatives.stream().flatMap(List::stream).anyMatch(Expr.Unknown.class::isInstance)
                || alternatives.stream().flatMap(List::stream).noneMatch(CrossProducts::comparesTwoColumns)) {
            return false;
        }
        return alternatives.get(0).stream()
                .filter(CrossProducts::linksRows)
                .noneMatch(shared -> alternatives.stream()
                        .allMatch(parts -> parts.stream().anyMatch(part -> Predicates.areAlike(part, shared))));
    }

    private static boolean comparesTwoColumns(Expr test) {
        return Predicates.columnsIn(test).size() > 1;
    }

    /** False where the qualifiers do not show which inputs an equality links. */
    private static boolean merge(List<List<Relation>> groups, Expr equality) {
        Set<Integer> linked = new TreeSet<>(Comparator.reverseOrder());
        List<Expr.Column> named = Predicates.columnsIn(equality);
        for (Expr.Column column : named) {
            int group = IntStream.range(0, groups.size())
                    .filter(i -> groups.get(i).stream().anyMatch(input -> qualifies(input, column)))
                    .findFirst()
                    .orElse(-1);
            linked.add(group);
        }
        if (named.size() < 2 || linked.contains(-1)) {
            return false;
        }
        List<Relation> merged = new ArrayList<>();
        linked.forEach(index -> merged.addAll(0, groups.remove((int) index)));
        groups.add(0, merged);
        return true;
    }

    private static boolean qualifies(Relation input, Expr.Column column) {
        if (input instanceof Relation.Join || input instanceof Relation.Same) {
            return input.inputs().stream().anyMatch(inner -> qualifies(inner, column));
        }
        List<String> path = column.path();
        String name = nameOf(input);
        return path.size() > 1 && !name.contains(Constants.HOLE) && path.get(0).equalsIgnoreCase(name);
    }

    /** Its alias, or the last part of its table's name; else empty. */
    public static String nameOf(Relation input) {
        if (input instanceof Relation.Table table) {
            return table.name().substring(table.name().lastIndexOf('.') + 1);
        }
        return input instanceof Relation.Named named ? named.name() : "";
    }
}
