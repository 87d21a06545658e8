package dev.firebreak.internal.rules.driver.names;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.schemas.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two Datasets with the same columns in another order are put together by position. */
public final class UnionColumnOrder extends BuiltInRule {
    public UnionColumnOrder() {
        super("union-column-order", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Relation relation : model.plans().in(model.unit())) {
            if (relation instanceof Relation.Combined both && both.kind() != Relation.Combination.UNION_BY_NAME) {
                check(both, model, findings);
            }
        }
    }

    private static void check(Relation.Combined both, SparkModel model, Drafts findings) {
        Schema left = model.schemas().of(both.left());
        Schema right = model.schemas().of(both.right());
        List<String> wanted = orderOf(left);
        List<String> given = orderOf(right);
        if (wanted.equals(given) || !areTheSameNames(wanted, given) || isMirror(both, model.plans())) {
            return;
        }
        int first = IntStream.range(0, wanted.size())
                .filter(i -> !wanted.get(i).equals(given.get(i)))
                .findFirst()
                .orElseThrow();
        // Spark moves the columns that it takes from folders' names to the end.
        boolean mayBeMoved = Stream.of(left, right)
                .anyMatch(side -> side.first(Schema.Kind.FOLDERS).isPresent());
        boolean mayBeMeant = isSwap(wanted, given) && shareAStep(both, model.plans());
        Position at = both.position();
        findings.report(
                        mayBeMeant || mayBeMoved ? Level.WARNING : Level.ERROR,
                        model.placeOf(at),
                        Labels.code(at.isInText() ? at.written() : at.span().text())
                                + " matches columns by position, so "
                                + Labels.code(given.get(first)) + " of the second side lands in "
                                + Labels.code(wanted.get(first))
                                + ". Where their types allow it, Spark says nothing.")
                .evidence(left.origin().span(), "the first side's columns are " + String.join(", ", left.names()))
                .evidence(right.origin().span(), "the second side's columns are " + String.join(", ", right.names()))
                .evidence(at, "the sides are put together here")
                .advice((isApiUnion(both)
                                ? "Use `unionByName`."
                                : "Select the columns in the same order on both sides.")
                        + " If they are meant to change places, say so with aliases.")
                .fix(byName(both, model));
    }

    /** Empty unless every name and its place is known. */
    private static List<String> orderOf(Schema schema) {
        return schema.extent() != Schema.Extent.EXACT
                        || schema.first(Schema.Kind.GENERATED).isPresent()
                ? List.of()
                : schema.names().stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList();
    }

    private static boolean areTheSameNames(List<String> some, List<String> others) {
        Set<String> names = Set.copyOf(some);
        return some.size() == others.size() && names.size() == some.size() && names.equals(Set.copyOf(others));
    }

    private static boolean isSwap(List<String> some, List<String> others) {
        return IntStream.range(0, some.size())
                .allMatch(i -> others.get(some.indexOf(others.get(i))).equals(some.get(i)));
    }

    /** The same rows once more with their ends swapped, as for the edges of a graph. */
    private static boolean isMirror(Relation.Combined both, Plans plans) {
        Relation left = selectedFrom(both.left(), plans);
        Relation right = selectedFrom(both.right(), plans);
        return left.position() == right.position()
                || plans.only(both.left()).position() == right.position()
                || plans.only(both.right()).position() == left.position()
                || (left instanceof Relation.Table one
                        && right instanceof Relation.Table other
                        && one.name().equals(other.name()));
    }

    private static Relation selectedFrom(Relation side, Plans plans) {
        Relation made = plans.only(side);
        return made instanceof Relation.Project selected
                        && selected.expressions().stream().allMatch(Expr.Column.class::isInstance)
                ? plans.only(selected.input())
                : made;
    }

    private static boolean shareAStep(Relation.Combined both, Plans plans) {
        Set<Position> left =
                plans.lineage(both.left()).stream().map(Relation::position).collect(Collectors.toSet());
        return plans.lineage(both.right()).stream().map(Relation::position).anyMatch(left::contains);
    }

    private static boolean isApiUnion(Relation.Combined both) {
        return both.kind() == Relation.Combination.UNION && !both.position().isInText();
    }

    private static Optional<Fix> byName(Relation.Combined both, SparkModel model) {
        return isApiUnion(both) && !model.runsBefore(2, 3)
                ? Optional.of(new Fix(
                        "Match the columns by name",
                        false,
                        List.of(new Fix.Edit(both.position().span(), "unionByName"))))
                : Optional.empty();
    }
}
