package dev.firebreak.internal.code.symbols;

/** How a method reduces a collection to one value; {@code fold=KIND} in a table. */
public enum Fold implements Trait {
    COUNT,
    SUM,
    MEAN,
    MIN,
    MAX,
    FIRST,
    REDUCE,
    /** Asks whether there is any element. */
    TEST
}
