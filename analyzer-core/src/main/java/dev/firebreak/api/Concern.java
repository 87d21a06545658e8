package dev.firebreak.api;

import java.util.Locale;

/** What a rule protects. It gives the rule's tag in reports. Later releases may add more. */
public enum Concern {
    CORRECTNESS,
    MEMORY,
    PERFORMANCE,
    CONFIGURATION,
    BUILD,
    UPKEEP;

    public String tag() {
        return name().toLowerCase(Locale.ROOT);
    }
}
