package dev.firebreak.internal.model;

import java.util.ArrayList;
import java.util.List;

/** One {@code word: value} of a trailing comment. */
record Assertion(int line, String word, String wanted) {
    private static final String MARK = " // ";

    /** A comment on a line of its own is prose. A part with no colon is kept as a word, so that it fails. */
    static List<Assertion> in(String source) {
        List<Assertion> found = new ArrayList<>();
        List<String> lines = source.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int mark = line.lastIndexOf(MARK);
            if (mark >= 0 && !line.startsWith("//")) {
                for (String part : line.substring(mark + MARK.length()).split(";", -1)) {
                    String[] halves = part.split(":", 2);
                    found.add(new Assertion(i + 1, halves[0].strip(), halves.length == 2 ? halves[1].strip() : ""));
                }
            }
        }
        return found;
    }
}
