package dev.firebreak.internal.code.tree;

import dev.firebreak.internal.code.source.Span;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A String, Long, Double, Boolean or Character; or null. */
public final class Literal extends Node {
    private final @Nullable Object value;

    public Literal(Span span, @Nullable Object value) {
        super(span);
        this.value = value;
    }

    public @Nullable Object value() {
        return value;
    }

    /** Where some characters of a text are written, past its quotes, escapes and indents. */
    public Span spanOf(int from, int to) {
        if (!(value instanceof String text) || from >= text.length()) {
            return span();
        }
        String written = span().text();
        int at = startOfText(written, text);
        int start = at;
        for (int i = 0; i < Math.min(to, text.length()) && at < written.length(); i++) {
            at = nextSpelling(written, at, text.charAt(i));
            start = i == from ? at : start;
            at += lengthOfSpelling(written, at, text.charAt(i));
        }
        return at > written.length() ? span() : new Span(span().file(), span().start() + start, span().start() + at);
    }

    /** A part of an interpolated text has no quotes of its own. */
    private static int startOfText(String written, String text) {
        int quote = written.indexOf('"');
        if (quote < 0 || !written.endsWith("\"") || written.length() <= text.length() + 1) {
            return 0;
        }
        return written.startsWith("\"\"\"", quote) ? quote + 3 : quote + 1;
    }

    private static int nextSpelling(String written, int from, char wanted) {
        int at = from;
        while (at < written.length() && lengthOfSpelling(written, at, wanted) == 0) {
            at++;
        }
        return at;
    }

    /** How many characters spell the wanted one at an offset; 0 if none do. */
    private static int lengthOfSpelling(String written, int at, char wanted) {
        int escape = "\n\r\t\b\f\"'\\ ".indexOf(wanted);
        if (escape >= 0 && written.startsWith("\\" + "nrtbf\"'\\s".charAt(escape), at)) {
            return 2;
        }
        String unicode = "\\u" + HexFormat.of().toHexDigits(wanted);
        if (written.regionMatches(true, at, unicode, 0, unicode.length())) {
            return unicode.length();
        }
        boolean isLoneReturn = wanted == '\n' && written.startsWith("\r", at) && !written.startsWith("\r\n", at);
        return at >= written.length() || written.charAt(at) == wanted || isLoneReturn ? 1 : 0;
    }

    @Override
    public List<Node> children() {
        return List.of();
    }
}
