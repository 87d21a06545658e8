package dev.firebreak.internal.check.render;

import java.util.Locale;

/** Makes text from users' files safe for a terminal or a log. */
public final class Printable {
    private Printable() {}

    /** Spells out control characters, line breaks and the marks that reorder text. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            int type = Character.getType(point);
            boolean reorders = (point >= 0x202A && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
            if (point == '\t') {
                safe.append("    ");
            } else if (reorders
                    || type == Character.CONTROL
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                safe.append(String.format(Locale.ROOT, "<U+%04X>", point));
            } else {
                safe.appendCodePoint(point);
            }
        });
        return safe.toString();
    }

    /** The cells that printable text takes on a terminal. */
    static int width(String text) {
        return text.codePoints()
                .map(point -> Character.getType(point) == Character.NON_SPACING_MARK
                                || Character.getType(point) == Character.FORMAT
                        ? 0
                        : isWide(point) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int point) {
        return (point >= 0x2E80 && point <= 0xD7A3)
                || (point >= 0xF900 && point <= 0xFAFF)
                || (point >= 0xFF00 && point <= 0xFF60)
                || (point >= 0x1F300 && point <= 0x3FFFD);
    }
}
