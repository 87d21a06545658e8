package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.Span;
import java.util.Comparator;
import java.util.List;

/**
 * Edits to one file that mend a finding.
 *
 * @param isSafe false where the program then does something else, even if that is what was meant
 */
public record Fix(String title, boolean isSafe, List<Edit> edits) {
    /** New text for a span, which may be empty. */
    public record Edit(Span span, String text) {
        public static final Comparator<Edit> ORDER = Comparator.<Edit>comparingInt(
                        edit -> edit.span().start())
                .thenComparingInt(edit -> edit.span().end());

        /** Whether two fixes touch the same text, or would declare the same thing. */
        public boolean clashesWith(Edit other) {
            return (span.start() <= other.span.end() && other.span.start() <= span.end())
                    || (text.contains(" = ") && text.strip().equals(other.text.strip()));
        }
    }

    /** A stretch of a file, with edits that lie within it, in order. */
    public static String apply(Span stretch, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int at = stretch.start();
        for (Edit edit : edits) {
            result.append(stretch.file().text(), at, edit.span().start()).append(edit.text());
            at = edit.span().end();
        }
        return result.append(stretch.file().text(), at, stretch.end()).toString();
    }
}
