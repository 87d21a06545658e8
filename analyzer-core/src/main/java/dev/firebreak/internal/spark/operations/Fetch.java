package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.symbols.Trait;

/** What an action brings to the driver without a limit; {@code fetch=KIND} in the table. */
public enum Fetch implements Trait {
    ALL,
    /** An entry for each different key. */
    KEYS,
    /** An entry for each different record. */
    VALUES
}
