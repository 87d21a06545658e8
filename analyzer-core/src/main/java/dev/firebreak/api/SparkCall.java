package dev.firebreak.api;

import java.util.List;
import java.util.Optional;

/** A call on an RDD, a Dataset or a DStream. Not for others to implement. */
public interface SparkCall {
    /** The kinds of distributed data. Java's and Scala's classes, and their pair forms, count as one. */
    enum Api {
        RDD,
        DATASET,
        DSTREAM
    }

    /** How many rows can reach a call. In rising order. */
    enum Size {
        /** Limited by the code itself. */
        BOUNDED,
        /** One row a key, or the rows of one key: it depends on the data. */
        AGGREGATED,
        UNKNOWN,
        /** Grows with an external source. */
        UNBOUNDED
    }

    String method();

    Api api();

    /** Of the method's name. */
    Location location();

    /** Of the data that the method is called on, followed through variables, helpers and files. */
    Size inputSize();

    /** Whether the call starts a job. */
    boolean isAction();

    boolean shuffles();

    default List<SparkArgument> arguments() {
        return List.of();
    }

    /** The data that it works on: its receiver's first, and then that of a join's or a union's other sides. Empty for a read. */
    default List<SparkData> inputs() {
        return List.of();
    }

    /** Empty for an action. */
    default Optional<SparkData> output() {
        return Optional.empty();
    }

    /** Whether it is a join that pairs every row with every other. */
    default boolean pairsAllRows() {
        return false;
    }

    /** The innermost loop that repeats it, in its own method or in one that calls it. */
    default Optional<Location> loop() {
        return Optional.empty();
    }

    /** What its functions take with them to the executors. */
    default List<SparkCapture> captures() {
        return List.of();
    }
}
