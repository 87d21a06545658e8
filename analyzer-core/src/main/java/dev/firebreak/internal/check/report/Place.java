package dev.firebreak.internal.check.report;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;

/**
 * A stretch of a file, in a form that outlives the file.
 *
 * @param endColumn just past the last character
 * @param sourceLine the text of the first line; empty where it is not known
 * @param excerpt the lines round it, which only a finding's own place has
 */
public record Place(String path, int line, int column, int endLine, int endColumn, String sourceLine, Excerpt excerpt) {
    /** A generated line can be megabytes long, and a report would hold it once for each finding. */
    private static final int LONGEST_LINE = 2000;

    public Place(String path, int line, int column, int endLine, int endColumn, String sourceLine) {
        this(path, line, column, endLine, endColumn, sourceLine, Excerpt.NONE);
    }

    public static Place withExcerpt(Span span) {
        Place place = of(span);
        return place.with(Excerpt.round(span.file(), place.line, place.endLine));
    }

    Place with(Excerpt lines) {
        return new Place(path, line, column, endLine, endColumn, sourceLine, lines);
    }

    public static Place of(Span span) {
        SourceFile file = span.file();
        int end = Math.max(span.start(), span.end());
        String text = file.line(span.line());
        return new Place(
                span.path(),
                span.line(),
                span.column(),
                file.lineOf(end),
                file.columnOf(end),
                text.length() > LONGEST_LINE ? "" : text);
    }

    /** As {@code path:line:column}. */
    public String label() {
        return path + ":" + line + ":" + column;
    }

    Place withoutLine() {
        return new Place(path, line, column, endLine, endColumn, "");
    }
}
