package dev.firebreak.internal.rules.driver.nulls;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Expression;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Turns a comparison with null into the test that was meant. */
final class NullTestFixes {
    private NullTestFixes() {}

    static Optional<Fix> of(Comparison comparison, List<Expr> all) {
        Position sign = comparison.test().position();
        if (!comparison
                .test()
                .children()
                .get(1)
                .position()
                .equals(comparison.nothing().position())) {
            return Optional.empty();
        }
        Optional<Edits> edits = sign.isInText() ? inText(comparison, all) : inCode(comparison);
        return edits.flatMap(
                made -> made.unsafe("Use `" + comparison.properTest() + "`; the condition then holds for some rows"));
    }

    private static Optional<Edits> inText(Comparison comparison, List<Expr> all) {
        Position sign = comparison.test().position();
        Position nothing = comparison.nothing().position();
        // `IS NULL` binds less tightly than `=`, and cannot be followed by another test.
        boolean isOperand = Comparison.usersOf(comparison.test(), all)
                .anyMatch(user -> user.is("=", "<>", "<=>", "<", "<=", ">", ">=", "isnull", "isnotnull", "in")
                        || user.is("between", "like", "true", "false", "unknown"));
        if (isOperand
                || comparison.isArmOfCase()
                || !(comparison.nothing() instanceof Expr.Constant)
                || !areSideBySide(sign, nothing)) {
            return Optional.empty();
        }
        Span old = sign.span().to(nothing.span());
        boolean isLowerCase = Character.isLowerCase(nothing.written().charAt(0));
        String test = isLowerCase ? comparison.properTest().toLowerCase(Locale.ROOT) : comparison.properTest();
        boolean followsSpace = Character.isWhitespace(old.file().text().charAt(old.start() - 1));
        return Optional.of(new Edits(sign.site().node()).replace(old, followsSpace ? test : " " + test));
    }

    /** Whether both are spelt out in one literal, with nothing but white space between them. */
    private static boolean areSideBySide(Position first, Position second) {
        Span one = first.span();
        Span other = second.span();
        return one.isBefore(other)
                && one.text().equals(first.written())
                && other.text().equals(second.written())
                && Brackets.next(one.file().text(), one.end()) == other.start();
    }

    private static Optional<Edits> inCode(Comparison comparison) {
        if (!(comparison.test().position().site().node() instanceof Call call) || call.receiver() == null) {
            return Optional.empty();
        }
        Edits edits = new Edits(call);
        String method = comparison.properTest() + (edits.isJava() ? "()" : "");
        if (Brackets.dotOf(call) >= 0) {
            return Optional.of(edits.replaceCall(call, List.of(method)));
        }
        // Scala gives `!==` the rank of an assignment, so it takes in more than its author meant.
        if (comparison.subject().is("and", "or")) {
            return Optional.empty();
        }
        Span whole = call.span();
        int end = Brackets.previous(whole.file().text(), call.focus().start()) + 1;
        boolean isBracketed = end > call.receiver().span().end();
        return Optional.of(
                isBracketed || takesDot(call.receiver())
                        ? edits.replace(
                                call, new Expression(new Span(whole.file(), whole.start(), end), "." + method, false))
                        : edits.insert(whole.start(), "(").replace(end, whole.end(), ")." + method));
    }

    /** Whether a call after it applies to all of it. */
    private static boolean takesDot(Node operand) {
        return operand instanceof Call call
                && (call.receiver() == null || Brackets.dotOf(call) >= 0 || call.style() == Call.Style.CONTINUED);
    }
}
