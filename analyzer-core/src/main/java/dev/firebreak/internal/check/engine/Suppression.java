package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One rule, silenced on some lines.
 *
 * @param written the comment, or the annotated declaration's name
 * @param rule empty where the comment names none
 */
record Suppression(Span written, String rule, int firstLine, int lastLine) {
    private static final Pattern COMMENT = Pattern.compile(
            "^(?://+|/\\*+|#+|<!--)\\s*firebreak:ignore(-file)?(?![\\w-])[ \\t]*([\\w-]+(?:[ \\t]*,[ \\t]*\\w+-[\\w-]+)*)?");
    static final String ANNOTATION = "firebreak:";

    static List<Suppression> in(Unit unit) {
        List<Suppression> found = new ArrayList<>();
        SuppressionReach reach = new SuppressionReach(unit);
        for (Suppression own : inComments(unit.directives())) {
            int last = own.coversFile() ? own.lastLine : reach.lastLine(own.written, own.firstLine);
            found.add(new Suppression(own.written, own.rule, own.firstLine, last));
        }
        for (Node node : unit.descendants()) {
            for (String text :
                    node instanceof Declaration declared ? declared.header().suppressed() : List.<String>of()) {
                if (text.startsWith(ANNOTATION)) {
                    found.add(new Suppression(
                            node.focus(),
                            text.substring(ANNOTATION.length()).strip(),
                            node.span().line(),
                            unit.file().lineOf(node.span().end())));
                }
            }
        }
        return found;
    }

    static List<Suppression> inComments(List<Span> comments) {
        List<Suppression> found = new ArrayList<>();
        for (Span comment : comments) {
            Matcher match = COMMENT.matcher(comment.text());
            if (!match.find()) {
                continue;
            }
            boolean wholeFile = match.group(1) != null;
            int line = lineMeant(comment);
            for (String rule : match.group(2) == null || match.group(2).startsWith("-")
                    ? List.of("")
                    : Texts.words(match.group(2).replace(',', ' '))) {
                found.add(new Suppression(
                        comment,
                        rule,
                        wholeFile ? 1 : line,
                        wholeFile ? Integer.MAX_VALUE : lastOfCommand(comment.file(), line)));
            }
        }
        return found;
    }

    /** Where a comment lists its rules; empty at its end if it names none. */
    static Span rulesIn(Span comment) {
        Matcher match = COMMENT.matcher(comment.text());
        return match.find() && match.group(2) != null
                ? new Span(comment.file(), comment.start() + match.start(2), comment.start() + match.end(2))
                : new Span(comment.file(), comment.end(), comment.end());
    }

    boolean isComment() {
        return COMMENT.matcher(written.text()).find();
    }

    /** Its own line if it shares that with code, and otherwise the next that is neither blank nor a comment. */
    private static int lineMeant(Span comment) {
        SourceFile file = comment.file();
        int last = file.lineOf(comment.end());
        if (!file.line(comment.line()).substring(0, comment.column() - 1).isBlank()) {
            return comment.line();
        }
        if (file.line(last).stripTrailing().length() >= file.columnOf(comment.end())) {
            return last;
        }
        int line = last + 1;
        while (line < file.lineCount() && isBlankOrComment(file.line(line).strip())) {
            line++;
        }
        return line;
    }

    /** No comment can stand inside a continued command, so one above it covers it all. */
    private static int lastOfCommand(SourceFile file, int first) {
        int line = first;
        while (file.language() == Language.OTHER
                && line < file.lineCount()
                && file.line(line).endsWith("\\")) {
            line++;
        }
        return line;
    }

    private static boolean isBlankOrComment(String line) {
        return line.isEmpty()
                || line.startsWith("//")
                || line.startsWith("#")
                || (line.startsWith("<!--") && line.endsWith("-->"))
                || (line.startsWith("/*") && line.endsWith("*/"));
    }

    boolean coversFile() {
        return lastLine == Integer.MAX_VALUE;
    }

    boolean covers(Draft draft) {
        boolean namesIt = rule.equals(draft.rule().id()) || (rule.isEmpty() && coversFile());
        return namesIt
                && Stream.concat(Stream.of(draft.span()), draft.occurrences().stream())
                        .anyMatch(place -> place.line() >= firstLine && place.line() <= lastLine);
    }
}
