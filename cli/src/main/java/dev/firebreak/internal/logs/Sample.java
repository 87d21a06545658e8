package dev.firebreak.internal.logs;

import dev.firebreak.internal.spark.runs.Spread;
import java.util.Arrays;

/** Gives the spread of any number of values in bounded memory: exact up to its size, and then from every nth. */
final class Sample {
    private static final int SIZE = 4096;

    private long[] kept = new long[8];
    private int count;
    private long seen;
    private long stride = 1;
    private long least = Long.MAX_VALUE;
    private long most;

    void add(long value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
        if (seen++ % stride != 0) {
            return;
        }
        if (count == SIZE) {
            count /= 2;
            stride *= 2;
            for (int i = 0; i < count; i++) {
                kept[i] = kept[2 * i];
            }
        } else if (count == kept.length) {
            kept = Arrays.copyOf(kept, count * 2);
        }
        kept[count++] = value;
    }

    Spread spread() {
        if (count == 0) {
            return new Spread(0, 0, 0, 0, 0);
        }
        long[] sorted = Arrays.copyOf(kept, count);
        Arrays.sort(sorted);
        int last = count - 1;
        return new Spread(least, sorted[last / 4], sorted[last / 2], sorted[last * 3 / 4], most);
    }
}
