package dev.firebreak.internal.check.settings;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The lowest level that fails a gate. */
public enum FailOn {
    NOTE,
    WARNING,
    ERROR,
    NEVER;

    static List<String> labels() {
        return Arrays.stream(values())
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    public static FailOn of(String label) {
        if (!labels().contains(label)) {
            throw new FirebreakException(
                    "the failing level must be note, warning, error or never, not `" + label + "`");
        }
        return valueOf(label.toUpperCase(Locale.ROOT));
    }

    public boolean isReachedBy(Level level) {
        return this != NEVER && level.isAtLeast(Level.valueOf(name()));
    }
}
