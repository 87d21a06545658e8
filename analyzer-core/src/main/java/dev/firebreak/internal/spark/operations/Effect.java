package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.symbols.Trait;

/** What an operation does to the number of rows; {@code rows=KIND} in the table. */
public enum Effect implements Trait {
    /** It gives no data. */
    NONE,
    /** Reads external data. */
    SOURCE,
    /** Reads external data, unless it is given a dataset to parse. */
    PARSED,
    /** Reads a table or a temporary view. */
    TABLE,
    SQL,
    /** Distributes data that the driver holds. */
    LOCAL,
    /** Converts its first argument. */
    GIVEN,
    /** The same records, or fewer. */
    SAME,
    /** As many rows, holding at least as much. */
    RESHAPED,
    /** One new record for each. */
    EACH,
    /** Any number of records for each. */
    MANY,
    /** Whatever its function makes of a partition. */
    PARTITION,
    /** Whatever its function makes of the dataset. */
    RESULT,
    FILTER,
    SELECT,
    /** No more than the code says. */
    LIMIT,
    DISTINCT,
    /** One value for each key. */
    KEYS,
    /** All values, by key. */
    GROUPS,
    UNION,
    JOIN,
    /** No more than the smaller input. */
    LEAST,
    UNKNOWN;

    @Override
    public boolean takesImplicits() {
        return true;
    }
}
