package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Literal;
import java.util.List;

/** Tells the types of numbers apart. */
final class Numbers {
    private static final List<String> BY_WIDTH = Texts.words("Int Integer Long Float Double BigInt BigDecimal");
    private static final List<String> NARROW = Texts.words("Byte Short Char Character");

    private Numbers() {}

    /** The tree holds every number as a long or a double; its suffix says what was written. */
    static Type of(Literal literal) {
        Object value = literal.value();
        if (value instanceof Character) {
            return Type.library("Char", "Number");
        }
        if (value instanceof Double) {
            return hasSuffix(literal, 'f') ? Type.library("Float", "Number") : Type.DOUBLE;
        }
        return hasSuffix(literal, 'l') ? Type.library("Long", "Number") : Type.INT;
    }

    private static boolean hasSuffix(Literal literal, char suffix) {
        // The 1 of `total++` has the span of all that.
        String text = literal.span().text();
        return !text.isEmpty()
                && !text.startsWith("++")
                && !text.startsWith("--")
                && Character.toLowerCase(text.charAt(text.length() - 1)) == suffix;
    }

    /** The result of arithmetic on two operands. */
    static Type widest(Type left, Type right) {
        Type promoted = NARROW.contains(left.simpleName()) ? Type.INT : left;
        int width = BY_WIDTH.indexOf(promoted.simpleName());
        boolean isWider = width >= 0 && BY_WIDTH.indexOf(right.simpleName()) > width;
        return right.is("String") || isWider ? right : promoted;
    }
}
