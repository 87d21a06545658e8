package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.symbols.Trait;

/** What one of Spark's methods does, beyond its {@link Effect} on the rows. */
public enum SparkTrait implements Trait {
    /** Its functions run in tasks, for each record. */
    TASK,
    /** Its functions run once for each partition. */
    PARTITION,
    /** Its argument is an object whose methods run in tasks. */
    WRITER,
    /** Its function becomes a column. */
    UDF,
    /** Its argument may be a column and not a function. */
    OR_COLUMN,
    /** Its function is a comparator, which is not Serializable by itself. */
    COMPARES,
    /** Its function runs on the driver, and is given the data. */
    FEEDS,
    /** Starts a job. */
    ACTION,
    /** Gives a stream's result to the outside. */
    OUTPUT,
    /** An action that stops after a few rows. */
    PEEKS,
    /** Moves records between executors. */
    SHUFFLES,
    /** Keeps the partitioner, which any other step drops. */
    KEEPS,
    /** Sets a partitioner. */
    SETS,
    /** Needs its input partitioned by key. */
    KEYED,
    /** Its first argument is a start value. */
    ZERO,
    /** Its merge function runs only on the driver. */
    MERGES_ON_DRIVER,
    /** Keeps its result. */
    CACHES,
    /** Keeps its result as a checkpoint. */
    TRUNCATES,
    /** Keeps a stream's window or state. */
    REMEMBERS,
    /** Only converts its input. */
    VIEW,
    /** Returns its receiver. */
    SELF,
    /** Registers a temporary view. */
    NAMES,
    /** Ships its argument to every executor. */
    BROADCASTS,
    /** Adds to an accumulator. */
    ACCUMULATES,
    /** A column function that makes one value of many rows. */
    AGGREGATES,
    /** A column with few different values. */
    FEW,
    /** A column test for given values. */
    SELECTS,
    /** The conjunction of two column tests. */
    BOTH,
    /** The same column under another name or type. */
    RENAMES;

    @Override
    public boolean handsOutRecords() {
        return this == TASK;
    }
}
