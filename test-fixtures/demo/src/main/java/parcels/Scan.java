package parcels;

import java.io.Serializable;

/** One line of the scanners' log. */
public final class Scan implements Serializable {
    private final String[] cells;

    private Scan(String[] cells) {
        this.cells = cells;
    }

    public static Scan parse(String line) {
        return new Scan(line.split(","));
    }

    public String parcel() {
        return cells[0];
    }

    public String depot() {
        return cells[1];
    }

    public long grams() {
        return Long.parseLong(cells[2]);
    }

    public int minutesLate() {
        return Integer.parseInt(cells[3]);
    }
}
