package dev.firebreak.api;

/** A value that is sent to the executors with a function. Not for others to implement. */
public interface SparkCapture {
    /** Of the local or field that holds it; {@code this} for the enclosing object. */
    String name();

    SourceType type();

    /** Where the function uses it. */
    Location location();
}
