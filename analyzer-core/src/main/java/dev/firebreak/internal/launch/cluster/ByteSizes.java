package dev.firebreak.internal.launch.cluster;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sizes as Spark writes them: a whole number and a binary unit. */
public final class ByteSizes {
    public static final long MIB = 1L << 20;
    public static final long GIB = 1L << 30;

    private static final Pattern WRITTEN = Pattern.compile("([0-9]+)(b|[kmgtp]b?)?");
    private static final String UNITS = "bkmgtp";

    private ByteSizes() {}

    /** @param bareUnit the bytes that a number with no unit counts */
    public static Optional<Long> parse(String text, long bareUnit) {
        Matcher match = WRITTEN.matcher(text.trim().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            return Optional.empty();
        }
        long unit = match.group(2) == null
                ? bareUnit
                : 1L << (10 * UNITS.indexOf(match.group(2).charAt(0)));
        java.math.BigInteger bytes =
                new java.math.BigInteger(match.group(1)).multiply(java.math.BigInteger.valueOf(unit));
        return bytes.bitLength() < Long.SIZE ? Optional.of(bytes.longValue()) : Optional.empty();
    }

    /** From Spark 4.2, {@code 4Gi} and {@code 4GiB} are other ways to write {@code 4G}. */
    public static String respelt(String text, @Nullable SparkVersion release) {
        return release != null && release.isAtLeast(4, 2) ? withoutBinaryMark(text) : text;
    }

    private static String withoutBinaryMark(String text) {
        return text.replaceFirst("(?i)(?<=\\d[kmgtp])ib?\\s*$", "");
    }

    /** Takes {@code 64Gi} and {@code 64GiB} too. Refuses a bare number, which could be in any unit, unless it is 0. */
    public static Optional<Long> withUnit(String text) {
        return parse(withoutBinaryMark(text), 1)
                .filter(bytes -> bytes == 0 || Character.isLetter(text.charAt(text.length() - 1)));
    }

    /** As Spark takes it: {@code 19g} or {@code 640m}. */
    public static String flag(long mebibytes) {
        return mebibytes % 1024 == 0 ? mebibytes / 1024 + "g" : mebibytes + "m";
    }

    /** For people: {@code 1.5 MiB}. */
    public static String describe(long bytes) {
        int power = Math.min(UNITS.length() - 1, (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
        String number = String.format(Locale.ROOT, "%.1f", bytes / (double) (1L << (10 * power)))
                .replace(".0", "");
        return number + (power == 0 ? " bytes" : " " + Character.toUpperCase(UNITS.charAt(power)) + "iB");
    }
}
