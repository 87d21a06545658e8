package dev.firebreak.internal.code.frontend;

import com.github.javaparser.Range;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;

/**
 * A Java file's text without its indentation and the inner lines of its comments, on the same lines. JavaParser makes a
 * token of every space and is slow on comments, so this spares it a third of its work.
 */
final class LeanText implements JavaText {
    private final SourceFile file;
    private final int[] indents;
    private final String text;

    LeanText(SourceFile file) {
        this.file = file;
        this.indents = new int[file.lineCount() + 1];
        // In a text block, indentation counts and a comment's marks are only text.
        this.text =
                file.text().contains("\"\"\"") || file.text().contains(FrontEnds.DIRECTIVE) ? file.text() : trimmed();
    }

    private String trimmed() {
        String whole = file.text();
        StringBuilder lean = new StringBuilder(whole.length());
        int commentEnd = -1;
        for (int line = 1; line <= file.lineCount(); line++) {
            int start = file.offsetOf(line, 1);
            int end = line < file.lineCount() ? file.offsetOf(line + 1, 1) : whole.length();
            int first = start;
            while (first < end && (whole.charAt(first) == ' ' || whole.charAt(first) == '\t')) {
                first++;
            }
            indents[line] = first - start;
            // The space keeps a lone CR above from joining this line's LF.
            if (end <= commentEnd || (first > start && whole.startsWith("\n", first))) {
                lean.append(" \n");
            } else {
                lean.append(whole, first, end);
            }
            if (first > commentEnd && whole.startsWith("/*", first)) {
                commentEnd = whole.indexOf("*/", first + 1);
            }
        }
        return lean.toString();
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public Span span(Range range) {
        return new Span(
                file, offset(range.begin.line, range.begin.column), offset(range.end.line, range.end.column + 1));
    }

    private int offset(int line, int column) {
        return file.offsetOf(line, column + indents[Math.min(line, file.lineCount())]);
    }
}
