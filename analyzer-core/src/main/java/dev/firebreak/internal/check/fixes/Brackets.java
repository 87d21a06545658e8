package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Node;
import org.jspecify.annotations.Nullable;

/** Decides where Java and Scala need brackets. The tree holds none, so they are read from the gaps between nodes. */
public final class Brackets {
    private Brackets() {}

    /** Where the dot before a method's name is; -1 for an infix call. */
    public static int dotOf(Call call) {
        Span name = call.focus();
        if (call.receiver() == null || name.start() < call.receiver().span().end()) {
            return -1;
        }
        int at = previous(name.file().text(), name.start());
        return at >= 0 && name.file().text().charAt(at) == '.' ? at : -1;
    }

    /** The {@code !} that is applied to a node, if one is. */
    static @Nullable Call negationOf(Node node) {
        return node.parent() instanceof Call not
                        && not.name().equals("unary_!")
                        && not.span().text().startsWith("!")
                ? not
                : null;
    }

    /** Whether a {@code !} before a node would take in a call that is made on it. */
    static boolean areNeededToNegate(Node node) {
        return (node.parent() instanceof Call call && call.receiver() == node && dotOf(call) >= 0)
                || (node.parent() instanceof Cast && node.language() == Language.SCALA);
    }

    /** A node with the brackets that only make it an operand. Those of a call or an {@code if} are not among them. */
    static Span withGrouping(Node node) {
        Span span = node.span();
        if (!(node.parent() instanceof Call user) || !isOperandOf(user, node)) {
            return span;
        }
        String text = span.file().text();
        while (true) {
            int open = previous(text, span.start());
            int close = next(text, span.end());
            boolean isEnclosed = open >= user.span().start()
                    && close < user.span().end()
                    && text.charAt(open) == '('
                    && text.charAt(close) == ')';
            if (!isEnclosed) {
                return span;
            }
            span = new Span(span.file(), open, close + 1);
        }
    }

    private static boolean isOperandOf(Call user, Node node) {
        // The holes of an interpolated string are calls that all span the whole string.
        boolean isWritten = !user.span().equals(node.span());
        boolean isOperator = !Character.isJavaIdentifierStart(user.name().charAt(0));
        return isWritten && (user.receiver() == node || (isOperator && user.receiver() != null && dotOf(user) < 0));
    }

    /** A Scala function as a method's only argument, in the kind of brackets that it stands in. */
    public static String asArgument(Lambda function) {
        Span span = function.span();
        if (span.text().startsWith("{")) {
            return " " + span.text();
        }
        String text = span.file().text();
        return text.charAt(previous(text, span.start())) == '{' ? " { " + span.text() + " }" : "(" + span.text() + ")";
    }

    /** Outside brackets, Scala ends a statement at a line's end unless the next line starts with a dot. */
    static boolean areNeededToContinue(Node node) {
        return node.language() == Language.SCALA
                && (breaksLine(node) || node.span().text().startsWith("{"));
    }

    private static boolean breaksLine(Node node) {
        if (node.span().text().lines().count() == 1) {
            return false;
        }
        if (!(node instanceof Call call) || call.receiver() == null) {
            return node.children().stream().anyMatch(Brackets::breaksLine) || startsLineOddly(node);
        }
        return breaksLine(call.receiver()) || dotOf(call) < 0 || startsLineOddly(node);
    }

    /** An argument list or an operator at the start of a line. */
    private static boolean startsLineOddly(Node node) {
        return node.span()
                .text()
                .lines()
                .skip(1)
                .map(String::strip)
                .anyMatch(line -> !line.isEmpty() && (line.startsWith("(") || Spacing.isOperator(line.charAt(0))));
    }

    /** The last offset before this one that holds no white space; -1 for none. */
    public static int previous(String text, int offset) {
        int at = offset - 1;
        while (at >= 0 && Character.isWhitespace(text.charAt(at))) {
            at--;
        }
        return at;
    }

    /** The first offset from this one on that holds no white space; the text's length for none. */
    public static int next(String text, int offset) {
        int at = offset;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }
}
