package dev.firebreak.internal.rules.driver.nulls;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Predicates;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A column is compared with null, which gives null for every row. */
public final class NullComparison extends BuiltInRule {
    public NullComparison() {
        super("null-comparison", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        List<Expr> all = model.plans().expressionsIn(model.unit());
        Set<Span> reported = new HashSet<>();
        for (Expr test : all) {
            if (!test.is("=", "<>", "in") || test.children().size() < 2) {
                continue;
            }
            Expr subject = test.children().get(isNull(test.children().get(0)) && !test.is("in") ? 1 : 0);
            Expr nothing = test.children().stream()
                    .filter(operand -> isNull(operand) && !isPassedIn(operand, test))
                    .findFirst()
                    .orElse(null);
            if (nothing == null || Predicates.isFixed(subject) || !reported.add(model.placeOf(test.position()))) {
                continue;
            }
            if (test.is("in")) {
                checkList(test, subject, all, model, findings);
            } else {
                reportEquality(new Comparison(test, subject, nothing), all, model, findings);
            }
        }
    }

    private static boolean isNull(Expr operand) {
        Expr value = operand.unaliased();
        if (value.is("cast") && value.children().size() == 1) {
            return isNull(value.children().get(0));
        }
        return value instanceof Expr.Constant constant && constant.value() == null;
    }

    /** A helper that compares whatever it is given may well be meant to find no match for a null. */
    private static boolean isPassedIn(Expr nothing, Expr test) {
        Routine maker = nothing.position().site().node().methodAround();
        return maker instanceof Method && maker != test.position().site().node().methodAround();
    }

    private static void reportEquality(Comparison comparison, List<Expr> all, SparkModel model, Drafts findings) {
        Position position = comparison.test().position();
        Span place = model.placeOf(position);
        String proper = comparison.properTest();
        if (hasAlternative(comparison.test(), comparison.subject(), all)) {
            findings.note(place, "This comparison with null is never true. The test beside it does the work.")
                    .evidence(position, "the comparison is written here")
                    .advice("Remove it, and keep `" + proper + "`.");
            return;
        }
        findings.error(
                        place,
                        "A comparison with null is null for every row, so this is never true, not even where the column "
                                + (comparison.test().is("=") ? "is null." : "has a value."))
                .evidence(position, "the comparison is written here")
                .evidence(comparison.nothing().position(), "this is null")
                .advice(
                        comparison.isArmOfCase()
                                ? "Write the conditions out: `CASE WHEN x IS NULL THEN ... WHEN x = ... END`."
                                : "Test it with `" + proper + "`.")
                .fix(NullTestFixes.of(comparison, all));
    }

    private static void checkList(Expr test, Expr subject, List<Expr> all, SparkModel model, Drafts findings) {
        Position position = test.position();
        String isNull = position.isInText() ? "`IS NULL`" : "`isNull`";
        if (Comparison.usersOf(test, all).anyMatch(user -> user.is("not"))) {
            findings.error(
                            model.placeOf(position),
                            "No value is known to differ from the null in this list, so the negated test is never true.")
                    .evidence(position, "the list is written here")
                    .advice("Take the null out of the list. Rows whose own value is null still do not pass.");
        } else if (!hasAlternative(test, subject, all)) {
            findings.warning(
                            model.placeOf(position), "The null in this list matches no row, not even one that is null.")
                    .evidence(position, "the list is written here")
                    .advice("Take the null out of the list. To match nulls too, add " + isNull + " as an alternative.");
        }
    }

    /** As in {@code a = NULL OR a IS NULL}. */
    private static boolean hasAlternative(Expr test, Expr subject, List<Expr> all) {
        String proper = test.is("<>") ? "isnotnull" : "isnull";
        return all.stream()
                .filter(expression -> expression.is("or"))
                .map(Predicates::disjuncts)
                .filter(parts -> parts.stream().anyMatch(part -> part.position().equals(test.position())))
                .flatMap(List::stream)
                .anyMatch(part ->
                        part.is(proper) && Predicates.areAlike(part.children().get(0), subject));
    }
}
