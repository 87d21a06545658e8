package dev.firebreak.internal.launch.catalogue;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a setting accepts.
 *
 * @param detail the unit of a bare number, or the choices
 * @param refused any of "negative", "zero" and "above-one"
 */
public record ValueType(String kind, String detail, String refused) {
    public static final ValueType FRACTION = new ValueType("double", "", "negative,above-one");

    private static final Pattern TIME = Pattern.compile("-?[0-9]+(us|ms|s|m|min|h|d)?");

    static ValueType of(String written, String refused) {
        int colon = written.indexOf(':');
        return colon < 0
                ? new ValueType(written, "", refused)
                : new ValueType(written.substring(0, colon), written.substring(colon + 1), refused);
    }

    /** What Spark wants, where it does not accept this value. */
    public Optional<String> complaint(String written) {
        String value = written.trim().toLowerCase(Locale.ROOT);
        return switch (kind) {
            case "boolean" -> unless(value.equals("true") || value.equals("false"), "`true` or `false`");
            case "int", "long", "double" -> number(written.trim());
            case "size" ->
                unless(
                        ByteSizes.parse(value.startsWith("-") ? value.substring(1) : value, 1)
                                .isPresent(),
                        "a whole number with one of the units b, k, m, g, t or p");
            case "time" ->
                unless(TIME.matcher(value).matches(), "a whole number with one of the units us, ms, s, min, h or d");
            case "choice" ->
                unless(
                        Texts.wordSet(detail.toLowerCase(Locale.ROOT).replace(',', ' '))
                                .contains(value),
                        "one of " + detail.replace(",", ", "));
            default -> Optional.empty();
        };
    }

    private Optional<String> number(String value) {
        double number;
        try {
            number = kind.equals("double")
                    ? Double.parseDouble(value)
                    : kind.equals("int") ? Integer.parseInt(value) : (double) Long.parseLong(value);
        } catch (NumberFormatException notOne) {
            return Optional.of(kind.equals("double") ? "a number" : "a whole number, with no unit");
        }
        if (refused.contains("above-one") && number > 1) {
            return Optional.of("a number from 0 to 1");
        }
        return unless(
                !(refused.contains("negative") && number < 0) && !(refused.contains("zero") && number == 0),
                refused.contains("zero") ? "a number above 0" : "a number that is not negative");
    }

    private static Optional<String> unless(boolean isAccepted, String wanted) {
        return isAccepted ? Optional.empty() : Optional.of(wanted);
    }
}
