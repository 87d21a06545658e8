package dev.firebreak.internal.check.report;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Makes JSON safe to print on a terminal. */
public final class JsonText {
    /** The control characters, and the marks that reorder text, which JSON lets stand in a string. */
    private static final Pattern UNSAFE = Pattern.compile("[\\x7F-\\x9F\\u2028-\\u202E\\u2066-\\u2069]");

    private JsonText() {}

    public static String escapingControls(String json) {
        return UNSAFE.matcher(json)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }
}
