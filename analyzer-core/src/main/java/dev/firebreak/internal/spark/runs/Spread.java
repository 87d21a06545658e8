package dev.firebreak.internal.spark.runs;

/** How something varies between the tasks of a stage. */
public record Spread(long least, long lowerQuartile, long median, long upperQuartile, long most) {
    /** Whether the most is at least so many times the median. */
    public boolean isLopsided(int factor) {
        return most > 0 && most / factor >= median;
    }
}
