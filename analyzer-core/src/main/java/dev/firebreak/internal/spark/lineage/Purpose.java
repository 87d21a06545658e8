package dev.firebreak.internal.spark.lineage;

/** What a dataset is to its job, from the least that it can cost to the most. */
public enum Purpose {
    /** A few values that the code lists. */
    LISTED,
    /** Made of what the driver holds. */
    DRIVER_MADE,
    /** The first rows of some data, its totals, or the rows of one key. */
    EXCERPT,
    /** Named as settings, codes or the like. */
    SIDE_TABLE,
    /** From out of sight. */
    UNKNOWN,
    MAIN_INPUT;

    public boolean isFromDriver() {
        return compareTo(DRIVER_MADE) <= 0;
    }

    public boolean isSlight() {
        return compareTo(UNKNOWN) < 0;
    }
}
