package dev.firebreak.internal.check.fixes;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Call;
import java.util.ArrayList;
import java.util.List;

/** Decides the white space around edits. */
public final class Spacing {
    private Spacing() {}

    static String lineEnd(SourceFile file) {
        int first = file.line(1).length();
        if (file.text().startsWith("\r\n", first)) {
            return "\r\n";
        }
        return file.text().startsWith("\r", first) ? "\r" : "\n";
    }

    /** What goes between two calls that stand in for this one, so that a chain keeps one call on each line. */
    public static String linkLike(Call call) {
        SourceFile file = call.span().file();
        String lead = lead(file, call.focus().start());
        if (lead.isBlank()) {
            return "." + lineEnd(file) + lead;
        }
        return lead.strip().equals(".") ? lineEnd(file) + lead : ".";
    }

    /** What to delete so that a stretch leaves no blank line, and no space at a line's end. */
    public static Span removing(Span stretch) {
        SourceFile file = stretch.file();
        String lead = lead(file, stretch.start());
        int last = file.lineOf(stretch.end());
        String rest = file.line(last).substring(Math.min(file.line(last).length(), file.columnOf(stretch.end()) - 1));
        if (!rest.isBlank()) {
            if (!lead.isBlank() && ",;)".indexOf(rest.strip().charAt(0)) >= 0) {
                return new Span(file, Brackets.previous(file.text(), stretch.start()) + 1, stretch.end());
            }
            boolean isSpaced = lead.isEmpty() || " \t(".indexOf(lead.charAt(lead.length() - 1)) >= 0;
            int spaces = isSpaced ? rest.length() - rest.stripLeading().length() : 0;
            return new Span(file, stretch.start(), stretch.end() + spaces);
        }
        if (!lead.isBlank()) {
            int spaces = lead.length() - lead.stripTrailing().length();
            return new Span(file, stretch.start() - spaces, stretch.end() + rest.length());
        }
        return lines(file, stretch.line(), last);
    }

    /** Whole lines, and one of the two blank lines that would meet without them. */
    private static Span lines(SourceFile file, int first, int last) {
        boolean isBlankAbove = first == 1 || file.line(first - 1).isBlank();
        boolean isBlankBelow =
                last + 1 < file.lineCount() && file.line(last + 1).isBlank();
        int next = last + (isBlankAbove && isBlankBelow ? 2 : 1);
        int end = next > file.lineCount() ? file.text().length() : file.offsetOf(next, 1);
        return new Span(file, file.offsetOf(first, 1), end);
    }

    private static String lead(SourceFile file, int offset) {
        return file.text().substring(file.offsetOf(file.lineOf(offset), 1), offset);
    }

    /** Adds a space wherever ordered edits would join two words or two operators into one. */
    public static List<Fix.Edit> separated(List<Fix.Edit> edits) {
        List<Fix.Edit> spaced = new ArrayList<>();
        for (int i = 0; i < edits.size(); i++) {
            Fix.Edit edit = edits.get(i);
            Span span = edit.span();
            String text = span.file().text();
            boolean touches = (i > 0 && edits.get(i - 1).span().end() == span.start())
                    || (i + 1 < edits.size() && edits.get(i + 1).span().start() == span.end());
            if (touches || span.start() == 0 || span.end() == text.length()) {
                spaced.add(edit);
                continue;
            }
            char left = text.charAt(span.start() - 1);
            char first = (edit.text() + text.charAt(span.end())).charAt(0);
            boolean isGlued = join(left, first) && !join(left, text.charAt(span.start()));
            spaced.add(isGlued ? new Fix.Edit(span, " " + edit.text()) : edit);
        }
        return spaced;
    }

    private static boolean join(char left, char right) {
        return (isOperator(left) && isOperator(right))
                || (Character.isLetterOrDigit(left) && Character.isLetter(right));
    }

    static boolean isOperator(char c) {
        return "!#%&*+-/:<=>?@\\^|~".indexOf(c) >= 0;
    }
}
