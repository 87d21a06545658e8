package dev.firebreak.catalogue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds what a setting accepts, by giving values to Spark's own converter for it. */
final class Converter {
    private static final List<String> SIZE_UNITS = List.of("b", "k", "m", "g");
    private static final Map<Long, String> TIME_UNITS =
            Map.of(60L, "min", 3600L, "s", 3_600_000L, "ms", 3_600_000_000L, "us", 3_600_000_000_000L, "ns");
    private static final Pattern CHOICES =
            Pattern.compile("should be one of '?([\\w, .-]+?)'?(?:, but was|\\. SQLSTATE|\\.?$)");

    private final Object function;

    Converter(Object function) {
        this.function = function;
    }

    /** The type, with the unit of a bare number or the choices after a colon. */
    String type(String standard) throws IllegalAccessException {
        Object nonsense = convert("zzz");
        if (!(nonsense instanceof Throwable refusal)) {
            return "text";
        }
        Object sample = null;
        for (String text : List.of("true", standard, "1", "2", "100", "0.5", "4096", "1g", "1h")) {
            sample = sample == null || sample instanceof Throwable ? convert(text) : sample;
        }
        if (sample instanceof Boolean) {
            return "boolean";
        }
        if (sample instanceof Double) {
            return "double";
        }
        if (sample instanceof Integer) {
            return "int";
        }
        if (sample instanceof Long) {
            return unit().orElse("long");
        }
        Matcher choices = CHOICES.matcher(String.valueOf(refusal.getMessage()));
        // The table cannot hold a choice that has a comma in it.
        return choices.find() && !choices.group(1).replace(", ", "").contains(",")
                ? "choice:"
                        + Arrays.stream(choices.group(1).split(", ", -1))
                                .sorted()
                                .collect(Collectors.joining(","))
                : "text";
    }

    private Optional<String> unit() throws IllegalAccessException {
        for (int power = 3; power >= 0; power--) {
            if (convert("1" + SIZE_UNITS.get(power) + (power == 0 ? "" : "b")) instanceof Long units && units > 0) {
                return Optional.of(
                        "size:" + SIZE_UNITS.get(Math.max(0, power - Long.numberOfTrailingZeros(units) / 10)));
            }
        }
        if (convert("1h") instanceof Long units) {
            return Optional.of("time:" + TIME_UNITS.getOrDefault(units, "ms"));
        }
        // A range may refuse all those. Only a plain number refuses a unit for its spelling.
        return convert("1m") instanceof NumberFormatException
                        || String.valueOf(convert("1m")).contains("long")
                ? Optional.empty()
                : Optional.of("text");
    }

    /** Which of "negative", "zero" and "above-one" are refused. */
    String refused(String type) throws IllegalAccessException {
        List<String> found = new ArrayList<>();
        if (!List.of("int", "long", "double").contains(type)) {
            return "";
        }
        if (convert("-1") instanceof Throwable && convert("-2") instanceof Throwable) {
            found.add("negative");
        }
        if (convert("0") instanceof Throwable) {
            found.add("zero");
        }
        if (type.equals("double")
                && convert("1.01") instanceof Throwable
                && convert("100") instanceof Throwable
                && convert("2") instanceof Throwable) {
            found.add("above-one");
        }
        return String.join(",", found);
    }

    /** The value, or what was thrown. */
    private Object convert(String text) throws IllegalAccessException {
        try {
            Object value = Spark.call(function, "apply", text);
            return value != null && value.getClass().getName().equals("scala.Some")
                    ? Spark.call(value, "get")
                    : Objects.requireNonNullElse(value, "");
        } catch (java.lang.reflect.InvocationTargetException thrown) {
            return requireNonNull(thrown.getCause());
        }
    }
}
