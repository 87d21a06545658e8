package dev.firebreak.internal.rules.driver.dates;

import dev.firebreak.internal.spark.query.Position;

/**
 * A pattern that Spark is given.
 *
 * @param text the pattern, where it is written
 * @param taker the function, or the read or write, that is given it
 */
record PatternUse(Position text, Position taker, Role role) {
    /** What the code shows of how the pattern is applied. */
    enum Role {
        /** Every row is formatted or parsed with it. */
        APPLIED,
        /** Spark ignores it if the input is a date already, or if the data has no column of its type. */
        LIKELY,
        /** The same, in a reader, whose legacy parser takes {@code Y} for the calendar year. */
        READ
    }

    Letters letters() {
        return new Letters(text.written());
    }
}
