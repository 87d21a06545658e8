package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** What is known of a rewrite's effect on the program, the best first. */
public enum Assurance {
    /** The result is the same on any data. */
    ESTABLISHED,
    /** Nothing shows harm, and nothing rules it out. */
    OPEN,
    /** The code shows that it can crash, or leave undone what the program relies on. */
    HARMFUL;

    static Assurance worst(Stream<Assurance> parts) {
        return parts.max(Comparator.naturalOrder()).orElse(ESTABLISHED);
    }

    public static Assurance establishedIf(boolean isShown) {
        return isShown ? ESTABLISHED : OPEN;
    }

    public Assurance and(Assurance other) {
        return worst(Stream.of(this, other));
    }

    /** @param change what an unsafe fix may change, as a clause that follows its title */
    public Optional<Fix> offer(Edits edits, String title, String change) {
        return switch (this) {
            case ESTABLISHED -> edits.safe(title);
            case OPEN -> edits.unsafe(title + "; " + change);
            case HARMFUL -> Optional.empty();
        };
    }
}
