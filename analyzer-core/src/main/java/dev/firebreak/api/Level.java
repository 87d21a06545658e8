package dev.firebreak.api;

import java.util.Locale;

/** How sure a finding is, and how much it matters. In rising order. */
public enum Level {
    /** Depends on data that the code does not show. */
    NOTE,
    /** A senior Spark engineer would ask for the change. */
    WARNING,
    /** The job fails, or gives a wrong result. */
    ERROR;

    public boolean isAtLeast(Level other) {
        return compareTo(other) >= 0;
    }

    /** As reports spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
