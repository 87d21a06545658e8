package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.launch.cluster.ByteSizes;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One setting, wherever it is written.
 *
 * @param value null where it is not known
 * @param keyPlace where a finding about the key belongs
 * @param spelling the very characters of the key, where they are written out
 */
public record Setting(
        String key,
        @Nullable String value,
        Span keyPlace,
        Span valuePlace,
        @Nullable Span spelling,
        Source source) {
    private static final String MARK = "\uFEFF";
    private static final Pattern TIME = Pattern.compile("([0-9]{1,15})(us|ms|s|m|min|h|d|)");

    /** Where it is written, in Spark's order of precedence from the lowest. */
    public enum Source {
        /** Set by code for an application that it submits. */
        ANOTHER_DRIVER,
        /** Set by code only if nothing else has. */
        FALLBACK,
        FILE,
        CONF_OPTION,
        FLAG,
        /** Set by code on some paths, so its value may or may not hold. */
        BRANCH,
        CODE,
        /** Set on a running session. */
        SESSION
    }

    public boolean isInCode() {
        return source.compareTo(Source.FALLBACK) <= 0 || source.compareTo(Source.BRANCH) >= 0;
    }

    public Optional<Long> whole() {
        String digits = value == null ? "" : value.trim();
        return digits.matches("-?[0-9]{1,10}") ? Optional.of(Long.parseLong(digits)) : Optional.empty();
    }

    /** In MiB, which is also the unit of a bare number. */
    public Optional<Long> mebibytes() {
        return value == null
                ? Optional.empty()
                : ByteSizes.parse(value, ByteSizes.MIB).map(bytes -> bytes / ByteSizes.MIB);
    }

    /** In milliseconds. */
    public Optional<Long> millis(TimeUnit ofBareNumber) {
        Matcher time = TIME.matcher(value == null ? "" : value.trim().toLowerCase(Locale.ROOT));
        if (!time.matches()) {
            return Optional.empty();
        }
        TimeUnit unit =
                switch (time.group(2)) {
                    case "us" -> TimeUnit.MICROSECONDS;
                    case "ms" -> TimeUnit.MILLISECONDS;
                    case "s" -> TimeUnit.SECONDS;
                    case "m", "min" -> TimeUnit.MINUTES;
                    case "h" -> TimeUnit.HOURS;
                    case "d" -> TimeUnit.DAYS;
                    default -> ofBareNumber;
                };
        return Optional.of(unit.toMillis(Long.parseLong(time.group(1))));
    }

    /** As Spark reads the first line of a file that has a byte-order mark. */
    Setting behindMark() {
        return new Setting(MARK + key, value, keyPlace, valuePlace, spelling, source);
    }

    public boolean isBehindMark() {
        return source == Source.FILE && key.startsWith(MARK);
    }

    Setting withoutValue() {
        return new Setting(key, null, keyPlace, valuePlace, spelling, source);
    }

    public boolean is(String wanted) {
        return value != null && value.trim().equalsIgnoreCase(wanted);
    }

    /** Spark or a template fills in what such a value leaves open. */
    static @Nullable String unlessOpen(String value) {
        return Stream.of(Constants.HOLE, "${", "{{", "#{", "%(").anyMatch(value::contains)
                        || value.matches("\\s*([<@%$].*|)")
                ? null
                : value;
    }
}
