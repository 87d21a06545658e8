package dev.firebreak.api;

import java.util.List;

/** What one source file does with Spark, whatever its language. Not for others to implement. */
public interface SparkFile extends Options {
    /** Relative to the project root, with forward slashes. */
    String path();

    /** The calls on RDDs, Datasets and DStreams. */
    List<SparkCall> calls();

    default List<SparkAccess> reads() {
        return List.of();
    }

    default List<SparkAccess> writes() {
        return List.of();
    }

    /** Those that its code can be part of; at least one. */
    default List<SparkApplication> applications() {
        return List.of();
    }
}
