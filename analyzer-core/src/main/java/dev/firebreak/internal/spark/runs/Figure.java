package dev.firebreak.internal.spark.runs;

import com.fasterxml.jackson.annotation.JsonValue;

/** One thing that is measured. Shares are in thousandths. Digests and reports hold the keys, so they never change. */
public enum Figure {
    /** How often an action ran. */
    RUNS("runs"),
    /** Of an action's jobs, or of the stages that start with a step. */
    TASK_MILLIS("taskMillis"),
    /** That time, of all the run's task time. */
    RUN_SHARE("runShare"),
    /** Of an action's jobs, after its first run. */
    LATER_MILLIS("laterMillis"),
    /** Of the stages that computed an RDD which an earlier stage had computed. */
    REPEATED_MILLIS("repeatedMillis"),
    /** All the run's task time. */
    RUN_MILLIS("runMillis"),
    GC_MILLIS("gcMillis"),
    /** The most that one run of an action brought to the driver. */
    RESULT_BYTES("resultBytes"),
    /** Those bytes, of {@code spark.driver.maxResultSize}. Absent where there was no limit. */
    RESULT_SHARE("resultShare"),
    INPUT_BYTES("inputBytes"),
    SHUFFLED_BYTES("shuffledBytes"),
    SPILLED_BYTES("spilledBytes"),
    /** The most heap that any executor used in the whole run. Only the run's costliest action has it. */
    PEAK_HEAP_BYTES("peakHeapBytes"),
    /** That peak, of an executor's heap. */
    HEAP_SHARE("heapShare");

    /** All of something, as a share. */
    public static final long WHOLE = 1000;

    private final String key;

    Figure(String key) {
        this.key = key;
    }

    @JsonValue
    public String key() {
        return key;
    }

    public static long share(long part, long whole) {
        return whole <= 0 ? 0 : (long) ((double) part * WHOLE / (double) whole);
    }
}
