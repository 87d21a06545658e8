package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.spark.jobs.CrossProducts;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import dev.firebreak.internal.spark.query.Relation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every row of one large dataset is paired with every row of another. */
public final class CartesianJoin extends BuiltInRule implements Weighed {
    private static final String ADVICE =
            "If only matching pairs are wanted, join on a key that they must share, such as a bucket. If every pair is, and one side fits in memory, broadcast that side.";

    private record Side(String label, Rows rows) {}

    public CartesianJoin() {
        super("cartesian-join", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.TIME;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (step.is("cartesian") && !step.args().isEmpty()) {
                List<Side> sides = Stream.of(step.input(), step.args().get(0))
                        .flatMap(data -> largest(List.of(model.plans().held(data)), step, model).stream())
                        .toList();
                if (sides.size() == 2) {
                    reportPairs(step.location(), "`cartesian`", sides, findings);
                }
            }
            model.crossProducts().in(step).forEach(product -> check(product, step, model, findings));
        }
    }

    private static void check(CrossProducts.Product product, Operation step, SparkModel model, Drafts findings) {
        List<Side> large = product.groups().stream()
                .flatMap(group -> largest(group, step, model).stream())
                .toList();
        Expr alternatives = product.alternatives();
        boolean isRewritten = alternatives != null && isNullSafeEquality(alternatives) && model.runsOnAtLeast(4, 0);
        if (large.size() - product.links() < 2 || isRewritten) {
            return;
        }
        Position join = product.join().position();
        String subject = join.isInText() ? "This join" : Labels.code(step.name());
        Draft finding = alternatives == null
                ? reportPairs(model.placeOf(join), subject, large, findings)
                : report(
                                model.placeOf(join),
                                "The condition is an OR with no equality common to all its parts, so "
                                        + (join.isInText() ? "this join" : subject) + " compares",
                                large,
                                findings)
                        .evidence(alternatives.position(), "Spark can neither hash nor sort rows by this")
                        .advice(adviceFor(alternatives));
        finding.evidence(join, "the join is written here");
    }

    private static String adviceFor(Expr alternatives) {
        return isNullSafeEquality(alternatives)
                ? "Write it as the one equality `<=>`, or `eqNullSafe`, which also holds where both sides are null."
                : "Join once for each part of the OR, and let each later join leave out the pairs that an earlier part matches. For an inner join, unite the results.";
    }

    /** {@code a = b OR (a IS NULL AND b IS NULL)}, which Spark rewrites by itself from 4.0 on. */
    private static boolean isNullSafeEquality(Expr alternatives) {
        List<Expr> parts = Predicates.disjuncts(alternatives);
        Expr equality =
                parts.stream().filter(Predicates::isEquality).findFirst().orElse(null);
        List<Expr> nulls = parts.stream()
                .filter(part -> part.is("and"))
                .flatMap(part -> Predicates.conjuncts(part).stream())
                .toList();
        return parts.size() == 2
                && equality != null
                && nulls.size() == 2
                && equality.children().stream()
                        .allMatch(side -> nulls.stream()
                                .anyMatch(test -> test.is("isnull")
                                        && Predicates.areAlike(test.children().get(0), side)));
    }

    /** Empty where all of them are small. */
    private static Optional<Side> largest(List<Relation> inputs, Operation step, SparkModel model) {
        return inputs.stream()
                .filter(input -> !isHinted(input, model))
                .map(input ->
                        new Side(labelOf(input, step, model), model.sizes().of(input)))
                .filter(side -> side.rows().mayBeLarge())
                .max(Comparator.comparing(side -> side.rows().size()));
    }

    /** A hint is its author's word that the data fits on every executor. */
    private static boolean isHinted(Relation input, SparkModel model) {
        List<Relation> made = input instanceof Relation.Held ? model.plans().behind(input) : List.of(input);
        return made.stream()
                .anyMatch(last -> last instanceof Relation.Same same
                        && List.of("broadcast", "hint").contains(same.method()));
    }

    private static String labelOf(Relation input, Operation step, SparkModel model) {
        if (input instanceof Relation.Held held) {
            return held.data().equals(step.input())
                    ? model.inputOf(step)
                    : Labels.of(held.data().node());
        }
        String name = CrossProducts.nameOf(input);
        return name.isEmpty() || name.contains(Constants.HOLE) ? "one side" : Labels.code(name);
    }

    private static Draft reportPairs(Span place, String subject, List<Side> sides, Drafts findings) {
        return report(place, subject + " pairs", sides, findings).advice(ADVICE);
    }

    private static Draft report(Span place, String start, List<Side> sides, Drafts findings) {
        Side left = sides.get(0);
        Side right = sides.get(1);
        boolean isCertain = left.rows().is(Size.UNBOUNDED) && right.rows().is(Size.UNBOUNDED);
        return findings.report(
                        isCertain ? Level.WARNING : Level.NOTE,
                        place,
                        start + " every row of " + left.label() + " with every row of "
                                + (right.label().equals("one side") ? "the other" : right.label())
                                + (isCertain ? ", and both grow with their sources" : "")
                                + ". Ten times the input makes a hundred times the work.")
                .origin(left.rows())
                .origin(right.rows());
    }
}
