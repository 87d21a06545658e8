package dev.firebreak.internal.code.source;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The decoded text of one file. Lines and columns count from 1, columns in UTF-16 units. */
public final class SourceFile {
    private final String path;
    private final Language language;
    private final String text;
    private final Map<String, Boolean> held = new ConcurrentHashMap<>();
    private final boolean hasUtf8Mark;
    private final int[] lineStarts;

    public SourceFile(String path, Language language, String text) {
        this(path, language, text, false);
    }

    public SourceFile(String path, Language language, String text, boolean hasUtf8Mark) {
        this.hasUtf8Mark = hasUtf8Mark;
        this.path = path;
        this.language = language;
        this.text = text;
        this.lineStarts = lineStarts(text);
    }

    private static int[] lineStarts(String text) {
        int[] starts = new int[64];
        int count = 1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                if (count == starts.length) {
                    starts = Arrays.copyOf(starts, count * 2);
                }
                starts[count++] = i + 1;
            }
        }
        return Arrays.copyOf(starts, count);
    }

    /** Relative to the project root, with forward slashes. */
    public String path() {
        return path;
    }

    public Language language() {
        return language;
    }

    /** Remembers its answers, since each of a long file's many fixes asks the same. */
    public boolean holds(String part) {
        return held.computeIfAbsent(part, text::contains);
    }

    public String text() {
        return text;
    }

    /** Whether a settings file starts with UTF-8's byte-order mark, which is no part of its text. */
    public boolean hasUtf8Mark() {
        return hasUtf8Mark;
    }

    public int lineCount() {
        return lineStarts.length;
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int columnOf(int offset) {
        return offset - lineStarts[lineOf(offset) - 1] + 1;
    }

    public int offsetOf(int line, int column) {
        return Math.min(text.length(), lineStarts[Math.min(line, lineStarts.length) - 1] + column - 1);
    }

    /** The line without its ending. */
    public String line(int line) {
        int start = lineStarts[line - 1];
        int end = line < lineStarts.length ? lineStarts[line] : text.length();
        while (end > start && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return text.substring(start, end);
    }
}
