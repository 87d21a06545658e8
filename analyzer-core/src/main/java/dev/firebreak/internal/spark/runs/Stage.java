package dev.firebreak.internal.spark.runs;

/**
 * One stage of a run.
 *
 * @param slots how many tasks could run at once; 0 where the log does not say
 * @param bytes what a task read, from a shuffle or a source
 */
public record Stage(
        long tasks,
        long slots,
        long taskMillis,
        long spilledBytes,
        boolean readsShuffle,
        Spread millis,
        Spread bytes,
        Spread records) {
    private static final long LEAST_HEAVY_BYTES = 1 << 20;
    private static final long LEAST_HEAVY_RECORDS = 100_000;

    /** Whether one task got far more of a shuffle than most, and took longer for it. A slow machine alone is no skew. */
    public boolean straggles() {
        boolean isHeavy = (bytes.isLopsided(4) && bytes.most() >= LEAST_HEAVY_BYTES)
                || (records.isLopsided(4) && records.most() >= LEAST_HEAVY_RECORDS);
        return readsShuffle && isHeavy && millis.isLopsided(2);
    }
}
