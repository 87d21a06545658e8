package dev.firebreak.internal.code.source;

import dev.firebreak.api.Location;

/** A stretch of a file, from {@code start} up to but not including {@code end}. */
public record Span(SourceFile file, int start, int end) implements Location {
    @Override
    public String path() {
        return file.path();
    }

    @Override
    public int line() {
        return file.lineOf(start);
    }

    @Override
    public int column() {
        return file.columnOf(start);
    }

    public String text() {
        return file.text().substring(start, end);
    }

    public Span to(Span last) {
        return new Span(file, start, Math.max(start, last.end));
    }

    public boolean contains(Span other) {
        return file == other.file && start <= other.start && other.end <= end;
    }

    public boolean isBefore(Span other) {
        return file == other.file && end <= other.start;
    }
}
