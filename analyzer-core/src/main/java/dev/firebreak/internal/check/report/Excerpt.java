package dev.firebreak.internal.check.report;

import dev.firebreak.internal.code.source.SourceFile;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a finding, with a few before and after them. */
public record Excerpt(int firstLine, List<String> lines) {
    public static final Excerpt NONE = new Excerpt(1, List.of());

    private static final int MARGIN = 3;
    private static final int MOST_LINES = 30;
    private static final int LONGEST_LINE = 400;

    /** None where the finding itself is too large for a report to repeat, or where there is nothing round it. */
    static Excerpt round(SourceFile file, int line, int endLine) {
        if (endLine - line >= MOST_LINES
                || !IntStream.rangeClosed(line, endLine).allMatch(own -> fits(file, own))) {
            return NONE;
        }
        int first = line;
        while (first > line - MARGIN && fits(file, first - 1)) {
            first--;
        }
        int last = endLine;
        while (last < endLine + MARGIN && fits(file, last + 1)) {
            last++;
        }
        while (last > endLine && file.line(last).isBlank()) {
            last--;
        }
        if (first == last || (first == line && last == endLine)) {
            return NONE;
        }
        return new Excerpt(
                first, IntStream.rangeClosed(first, last).mapToObj(file::line).toList());
    }

    private static boolean fits(SourceFile file, int line) {
        return line >= 1 && line <= file.lineCount() && file.line(line).length() <= LONGEST_LINE;
    }

    /** From a stored report. */
    static Excerpt of(int firstLine, String text) {
        return firstLine < 1 || text.isEmpty() ? NONE : new Excerpt(firstLine, List.of(text.split("\r?\n", -1)));
    }
}
