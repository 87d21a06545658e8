package dev.firebreak.api;

/** A finding that has been reported, to which more can be added. Not for others to implement. */
public interface Finding {
    /** Adds another place that shows why the finding is true. */
    Finding evidence(Location location, String message);

    /** Says what to write instead. */
    Finding advice(String advice);

    /** Adds, as evidence, the step that decides how many rows the data has. */
    default Finding sizeOf(SparkData data) {
        return this;
    }
}
