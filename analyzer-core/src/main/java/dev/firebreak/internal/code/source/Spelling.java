package dev.firebreak.internal.code.source;

import java.util.Collection;
import java.util.Comparator;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
    private static final int FEW_NAMES = 6;

    private Spelling() {}

    /** Of equally near names, the first in alphabetical order. */
    public static String nearest(String typed, Collection<String> names) {
        return names.stream()
                .min(Comparator.<String>comparingInt(
                                name -> name.contains(typed) && typed.length() > 3 ? 1 : distance(typed, name))
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
    }

    /** As in "unknown rule `x`; did you mean `y`?". */
    public static String unknown(String what, String typed, Collection<String> names) {
        String nearest = nearest(typed, names);
        boolean isSlip = nearest.contains(typed) || distance(typed, nearest) * 2 < typed.length();
        return "unknown " + what + " `" + typed + "`; "
                + (isSlip
                        ? "did you mean `" + nearest + "`?"
                        : names.size() <= FEW_NAMES
                                ? "use `" + String.join("`, `", names) + "`"
                                : "the nearest is `" + nearest + "`");
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one into the other. */
    public static int distance(String one, String other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                cost[i][j] = Math.min(
                        cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1),
                        1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }
}
