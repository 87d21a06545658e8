package dev.firebreak.internal.code.frontend;

import dev.firebreak.internal.code.source.Span;

/** Counts how deep lowering has gone, since all later walks over the tree recurse as deeply. */
final class Depth {
    /** Each call of a chain, and each operator of a sum, is one level. */
    static final int LIMIT = 10_000;

    /** Ends the lowering of a file. */
    static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final int line;

        Exceeded(int line) {
            this.line = line;
        }

        int line() {
            return line;
        }
    }

    private int depth;

    void enter(Span span) {
        if (++depth > LIMIT) {
            throw new Exceeded(span.line());
        }
    }

    <T> T leave(T lowered) {
        depth--;
        return lowered;
    }
}
