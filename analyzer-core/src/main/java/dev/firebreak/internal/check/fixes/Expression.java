package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Call;

/**
 * New code after a stretch of the old, which stays as it is written. It binds as tightly as a method call.
 *
 * @param isNegated whether a {@code !} belongs before it; {@link Edits} writes that, or cancels it against another
 */
public record Expression(Span kept, String after, boolean isNegated) {
    /** A call's receiver and dot, with another method and its arguments. */
    public static Expression calling(Call dotted, String method) {
        Span receiver = new Span(
                dotted.span().file(), dotted.span().start(), dotted.focus().start());
        return new Expression(receiver, method, false);
    }

    public Expression negated() {
        return new Expression(kept, after, !isNegated);
    }
}
