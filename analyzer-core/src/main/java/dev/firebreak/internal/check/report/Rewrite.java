package dev.firebreak.internal.check.report;

import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import java.util.List;

/**
 * A fix as it is reported.
 *
 * @param preview the lines that it changes, each with a leading {@code -} or {@code +}
 */
public record Rewrite(String title, boolean isSafe, List<Replacement> replacements, String preview) {
    /** New text for a place, which may be empty. */
    public record Replacement(Place place, String text) {}

    public static Rewrite of(Fix fix) {
        SourceFile file = fix.edits().get(0).span().file();
        StringBuilder preview = new StringBuilder();
        List<Fix.Edit> edits = fix.edits();
        for (int first = 0, next = 1; first < edits.size(); first = next++) {
            while (next < edits.size()
                    && edits.get(next).span().line()
                            <= file.lineOf(edits.get(next - 1).span().end())) {
                next++;
            }
            int start = file.offsetOf(edits.get(first).span().line(), 1);
            int lastLine = file.lineOf(edits.get(next - 1).span().end());
            Span lines = new Span(
                    file,
                    start,
                    Math.max(
                            edits.get(next - 1).span().end(),
                            file.offsetOf(lastLine, file.line(lastLine).length() + 1)));
            List<String> before = lines.text().lines().toList();
            List<String> after =
                    Fix.apply(lines, edits.subList(first, next)).lines().toList();
            before.stream()
                    .filter(line -> !after.contains(line))
                    .forEach(line -> preview.append('-').append(line).append('\n'));
            after.stream()
                    .filter(line -> !before.contains(line))
                    .forEach(line -> preview.append('+').append(line).append('\n'));
        }
        return new Rewrite(
                fix.title(),
                fix.isSafe(),
                edits.stream()
                        .map(edit -> new Replacement(Place.of(edit.span()).withoutLine(), edit.text()))
                        .toList(),
                preview.toString());
    }

    /** The edits, for the text that the report was made from. */
    public List<Fix.Edit> edits(SourceFile file) {
        return replacements.stream()
                .map(one -> new Fix.Edit(
                        new Span(
                                file,
                                file.offsetOf(one.place().line(), one.place().column()),
                                file.offsetOf(one.place().endLine(), one.place().endColumn())),
                        one.text()))
                .toList();
    }
}
