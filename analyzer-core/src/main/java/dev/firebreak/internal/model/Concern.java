package dev.firebreak.internal.model;

import java.util.Locale;

/** What a built-in rule protects. It gives the rule's tags and effort wherever rules are listed. */
public enum Concern {
    CORRECTNESS(20),
    MEMORY(20),
    PERFORMANCE(15),
    CONFIGURATION(5),
    BUILD(15),
    UPKEEP(2);

    private final int minutesToFix;

    Concern(int minutesToFix) {
        this.minutesToFix = minutesToFix;
    }

    public int minutesToFix() {
        return minutesToFix;
    }

    public String tag() {
        return name().toLowerCase(Locale.ROOT);
    }
}
