package dev.firebreak.internal.launch.cluster;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A release line of Spark. */
public record SparkVersion(int major, int minor) {
    private static final Pattern WRITTEN = Pattern.compile("([1-9])(?:\\.(\\d{1,2})(?:[.-].*)?)?");

    /** Reads {@code 3.5}, {@code 3.5.1} and vendors' {@code 3.3.0-amzn-1}. */
    public static Optional<SparkVersion> parse(String text) {
        Matcher match = WRITTEN.matcher(text.strip());
        return match.matches() && match.group(2) != null
                ? Optional.of(new SparkVersion(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2))))
                : Optional.empty();
    }

    public boolean isAtLeast(int wantedMajor, int wantedMinor) {
        return major > wantedMajor || (major == wantedMajor && minor >= wantedMinor);
    }

    public boolean isAtLeast(SparkVersion other) {
        return isAtLeast(other.major, other.minor);
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
