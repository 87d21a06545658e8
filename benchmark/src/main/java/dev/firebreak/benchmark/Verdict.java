package dev.firebreak.benchmark;

import dev.firebreak.api.FirebreakException;
import java.util.Arrays;
import java.util.Locale;

/** What a label says of a finding. */
enum Verdict {
    REAL,
    HARMLESS,
    FALSE,
    ARGUABLE,
    UNLABELLED;

    static Verdict of(String word) {
        return Arrays.stream(values())
                .filter(verdict -> verdict != UNLABELLED && verdict.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new FirebreakException(
                        "a verdict is real, harmless, false or arguable, but a label says \"" + word + "\""));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
