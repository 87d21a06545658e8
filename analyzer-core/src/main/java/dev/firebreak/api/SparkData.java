package dev.firebreak.api;

import java.util.List;
import java.util.Optional;

/**
 * An RDD, Dataset or DStream at one place in the code. It is followed through variables, helpers and files, and where
 * paths differ, all of them count. Not for others to implement.
 */
public interface SparkData {
    /** What is known of an RDD's partitioner. */
    enum Partitioner {
        NONE,
        SET,
        UNKNOWN
    }

    Location location();

    /** For a message: its variable or its code in backticks, or a phrase such as "this RDD". */
    String label();

    SparkCall.Size size();

    SourceType recordType();

    Partitioner partitioner();

    /** Whether each key is known to have one value, and not a group of them. */
    boolean hasOneValuePerKey();

    /** Whether all of it comes from collections on the driver. */
    boolean isDriverMade();

    /** A read of large outside data that it is made from, however much it has been reduced since. */
    Optional<Location> source();

    /** The steps that can have made it, reads among them. Empty where the trail ends. */
    List<SparkCall> producers();

    /** The steps that are given it, as their receiver or an argument. */
    List<SparkCall> consumers();
}
