package dev.firebreak.api;

import java.util.Map;
import java.util.Optional;

/** A read or a write of outside data. What the code does not fix is empty. Not for others to implement. */
public interface SparkAccess {
    /** The call that reads or writes, such as {@code parquet}, {@code load} or {@code saveAsTextFile}. */
    SparkCall call();

    /** In lower case, such as {@code parquet}, {@code jdbc} or {@code text}. */
    Optional<String> format();

    /** The path or the table. */
    Optional<String> target();

    /** A write's mode in lower case, such as {@code overwrite}. */
    Optional<String> mode();

    /** The options in sight, by their keys in lower case. */
    Map<String, SparkArgument> options();

    /** False where more options may be set out of sight, or under keys that the code does not fix. */
    boolean hasAllOptions();
}
