package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.util.List;
import java.util.Optional;

/** Mends the typographic quotes that a word processor puts round a setting. */
public final class QuoteFixes {
    private static final String DOUBLE = "\u201c\u201d\u201e";
    private static final String SINGLE = "\u2018\u2019\u201a";

    private QuoteFixes() {}

    /** Whether a key starts with a quote that is closed, if at all, only after it. */
    public static boolean opensQuote(String key) {
        return !key.isEmpty()
                && (DOUBLE + SINGLE).indexOf(key.charAt(0)) >= 0
                && (DOUBLE + SINGLE).indexOf(key.charAt(key.length() - 1)) < 0;
    }

    /** Writes the key, and mends both quotes. Empty where that cannot be done on the key's line. */
    public static Optional<List<Fix.Edit>> mend(Span spelling, String key) {
        SourceFile file = spelling.file();
        String line = file.line(spelling.line());
        boolean isDouble = DOUBLE.indexOf(spelling.text().charAt(0)) >= 0;
        int open = spelling.column() - 1;
        int close = open + spelling.text().length();
        while (close < line.length() && (isDouble ? DOUBLE : SINGLE).indexOf(line.charAt(close)) < 0) {
            close++;
        }
        if (close >= line.length() || !endsWord(line, close)) {
            return Optional.empty();
        }
        // Real quotes are needed only round a space, and would end any that are open.
        boolean needsQuotes = line.substring(open, close).chars().anyMatch(Character::isWhitespace);
        if (needsQuotes && line.substring(0, close).chars().anyMatch(c -> c == '"' || c == '\'')) {
            return Optional.empty();
        }
        String straight = isDouble ? "\"" : "'";
        String quote = needsQuotes ? straight : "";
        int end = file.offsetOf(spelling.line(), close + 1);
        return Optional.of(
                List.of(new Fix.Edit(spelling, quote + key), new Fix.Edit(new Span(file, end, end + 1), quote)));
    }

    /** Otherwise it opens the next setting's quotes. */
    private static boolean endsWord(String line, int quote) {
        return quote + 1 == line.length() || !Character.isLetterOrDigit(line.charAt(quote + 1));
    }
}
