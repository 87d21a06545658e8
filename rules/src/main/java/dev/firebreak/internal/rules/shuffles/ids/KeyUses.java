package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.jobs.Paths;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the steps that match, divide or shuffle rows by a generated value. */
final class KeyUses {
    private record Test(Relation filter, Id id) {}

    private final SparkModel model;
    private final GeneratedColumns columns;
    private final GeneratedFields fields;
    private final List<Hazard> found = new ArrayList<>();
    private final List<Test> tests = new ArrayList<>();

    KeyUses(SparkModel model, GeneratedColumns columns, GeneratedFields fields) {
        this.model = model;
        this.columns = columns;
        this.fields = fields;
    }

    List<Hazard> find() {
        for (Relation rows : model.plans().in(model.unit())) {
            if (rows instanceof Relation.Join join) {
                checkJoin(join);
            } else if (rows instanceof Relation.Combined combined) {
                checkComparison(combined);
            } else if (rows instanceof Relation.Filter filter) {
                checkFilter(filter);
            } else if (rows instanceof Relation.Step step) {
                checkShuffle(step);
                checkChosenSides(step);
            }
        }
        model.operations().stream()
                .filter(step -> step.isOn(SparkApi.RDD) && step.has(SparkTrait.KEYED) && step.has(SparkTrait.SHUFFLES))
                .forEach(this::checkPairs);
        return found;
    }

    private void checkJoin(Relation.Join join) {
        join.using().forEach(key -> checkKeys(join, key, key, true));
        Expr condition = join.condition();
        for (Expr test : condition == null ? List.<Expr>of() : condition.parts()) {
            if (test.is("=", "<=>", "<>", "<", "<=", ">", ">=")
                    && test.children().size() == 2) {
                boolean isKey = Predicates.isEquality(test);
                checkKeys(join, test.children().get(0), test.children().get(1), isKey);
                checkKeys(join, test.children().get(1), test.children().get(0), isKey);
            }
        }
        if (!join.type().keepsOnlyLeft()) {
            checkMixed(join.position(), idsOf(join.left()), idsOf(join.right()));
        }
    }

    private List<Id> idsOf(Relation rows) {
        return columns.of(rows).stream().map(GeneratedColumns.Carried::id).toList();
    }

    private void checkKeys(Relation.Join join, Expr leftKey, Expr rightKey, boolean isKey) {
        List<Id> left = columns.in(leftKey, join.left(), join);
        List<Id> right = columns.in(rightKey, join.right(), join);
        checkMatch(join.position(), left, right);
        if (isKey && columns.shuffles(join)) {
            Stream.concat(left.stream(), right.stream()).forEach(id -> found.add(Hazard.shuffled(join.position(), id)));
        }
    }

    private void checkMatch(Position step, List<Id> left, List<Id> right) {
        for (Id id : left) {
            // Two random values are not expected to agree.
            right.stream()
                    .filter(other -> id.isSameAs(other)
                            || !(id.maker().isRandom() || other.maker().isRandom()))
                    .forEach(other -> found.add(Hazard.matched(step, id, other)));
        }
    }

    /** As where a table of ids is joined to both ends of a graph's edges. */
    private void checkMixed(Position step, List<Id> left, List<Id> right) {
        for (Id id : left) {
            right.stream()
                    .filter(other -> id.isSameAs(other)
                            && !id.maker().isRandom()
                            && id.is(Id.Mark.JOINED) != other.is(Id.Mark.JOINED))
                    .forEach(other -> found.add(new Hazard(
                            Hazard.Kind.MIXED, step, id, other, null, id.maker().shuffle() == null)));
        }
    }

    /** As in {@code SELECT child.id, parent.id} from a join of one table with itself. */
    private void checkChosenSides(Relation.Step step) {
        if (step instanceof Relation.Project && model.plans().only(step.input()) instanceof Relation.Join join) {
            List<Id> right = takenOnlyFrom(join.right(), join.left(), step);
            for (Id id : takenOnlyFrom(join.left(), join.right(), step)) {
                right.stream()
                        .filter(other -> id.isSameAs(other) && !id.maker().isRandom())
                        .forEach(other ->
                                found.add(new Hazard(Hazard.Kind.MIXED, join.position(), id, other, null, false)));
            }
        }
    }

    private List<Id> takenOnlyFrom(Relation side, Relation otherSide, Relation step) {
        return step.expressions().stream()
                .filter(output -> output.unaliased() instanceof Expr.Column
                        && columns.in(output, otherSide, step).isEmpty())
                .flatMap(output -> columns.in(output, side, step).stream())
                .toList();
    }

    private void checkComparison(Relation.Combined combined) {
        if (combined.kind() == Relation.Combination.EXCEPT || combined.kind() == Relation.Combination.INTERSECT) {
            checkMatch(combined.position(), idsOf(combined.left()), idsOf(combined.right()));
        }
    }

    private void checkFilter(Relation.Filter filter) {
        for (Expr test : filter.condition().parts()) {
            if (test.is("in") && test.children().size() == 2 && test.children().get(1) instanceof Expr.Subquery inner) {
                checkMatch(
                        test.position(),
                        columns.in(test.children().get(0), filter.input(), filter),
                        idsOf(inner.query()));
            } else if (test.is("<", "<=", ">", ">=", "=", "<>", "between")) {
                columns.in(test, filter.input(), filter).forEach(id -> checkSplit(new Test(filter, id)));
            }
        }
    }

    private void checkSplit(Test test) {
        Id id = test.id();
        tests.stream()
                .filter(earlier -> earlier.id().isSameAs(id) && areBranches(earlier.filter(), test.filter()))
                .findFirst()
                .ifPresent(earlier -> found.add(new Hazard(
                        Hazard.Kind.SPLIT,
                        test.filter().position(),
                        id,
                        earlier.id(),
                        earlier.filter().position(),
                        id.maker().shuffle() == null)));
        tests.add(test);
    }

    private boolean areBranches(Relation earlier, Relation later) {
        Node first = earlier.position().site().node();
        Node second = later.position().site().node();
        return first != second
                && first.methodAround() == second.methodAround()
                && !Paths.areExclusive(first, second, model.flow())
                && model.plans().lineage(later).stream()
                        .noneMatch(rows -> rows.position().site().node() == first);
    }

    private void checkShuffle(Relation.Step step) {
        for (Expr key : keysOf(step)) {
            for (Id id : columns.in(key, step.input(), step)) {
                boolean scatters =
                        step instanceof Relation.Repartition && id.maker().isRandom() && !id.is(Id.Mark.STANDS_IN);
                found.add(
                        scatters
                                ? new Hazard(Hazard.Kind.SHUFFLED, step.position(), id, id, null, false)
                                : Hazard.shuffled(step.position(), id));
            }
        }
    }

    private static List<Expr> keysOf(Relation.Step step) {
        if (step instanceof Relation.Aggregate groups) {
            return groups.keys();
        }
        if (step instanceof Relation.Repartition || step instanceof Relation.Distinct) {
            return step.expressions();
        }
        return step.expressions().stream()
                .flatMap(output -> output.parts().stream())
                .flatMap(part -> part instanceof Expr.Window window ? window.partition().stream() : Stream.of())
                .toList();
    }

    private void checkPairs(Operation step) {
        Position position = Position.of(step.site());
        List<GeneratedFields.Field> left = fields.of(step.input());
        boolean hasTwoSides = Operations.hasOtherInputs(step) && !step.args().isEmpty();
        List<GeneratedFields.Field> right = hasTwoSides ? fields.of(step.args().get(0)) : List.of();
        checkMatch(position, idsIn(left, 0), idsIn(right, 0));
        if (GeneratedFields.pairsByKey(step)) {
            checkMixed(position, idsIn(left, 1), idsIn(right, 1));
        }
        Stream.concat(idsIn(left, 0).stream(), idsIn(right, 0).stream())
                .forEach(id -> found.add(Hazard.shuffled(position, id)));
    }

    private static List<Id> idsIn(List<GeneratedFields.Field> fields, int index) {
        return fields.stream()
                .filter(field -> field.isIn(index))
                .map(GeneratedFields.Field::id)
                .toList();
    }
}
