package dev.firebreak.internal.check.measures;

import dev.firebreak.internal.launch.cluster.ByteSizes;
import java.util.Locale;

/** Words for measured figures. */
public final class Amounts {
    private Amounts() {}

    public static String bytes(long bytes) {
        return ByteSizes.describe(bytes);
    }

    public static String time(long millis) {
        if (millis < 1000) {
            return millis + " ms";
        }
        if (millis < 120_000) {
            return rounded(millis / 1000.0) + " s";
        }
        return millis < 7_200_000 ? rounded(millis / 60_000.0) + " min" : rounded(millis / 3_600_000.0) + " h";
    }

    private static String rounded(double number) {
        return String.format(Locale.ROOT, number < 10 ? "%.1f" : "%,.0f", number);
    }

    /** Rounded down, so that it never reads as past a line that it has not reached. */
    public static String share(long thousandths) {
        return thousandths < 10 ? "under 1%" : thousandths / 10 + "%";
    }
}
