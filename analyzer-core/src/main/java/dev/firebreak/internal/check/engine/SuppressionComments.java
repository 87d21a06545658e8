package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Rewrite;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the comment that suppresses a finding, on a line of its own above it. */
final class SuppressionComments {
    private SuppressionComments() {}

    /** @param unit null for a file that is not Java or Scala */
    static Rewrite above(Alert alert, SourceFile file, @Nullable Unit unit) {
        int line = unit == null
                ? startOfCommand(file, alert.place().line())
                : outsideTexts(unit, alert.place().line());
        String text = file.line(line);
        String indent = text.substring(0, text.length() - text.stripLeading().length());
        int start = file.offsetOf(line, 1);
        String comment = indent
                + written("firebreak:ignore " + alert.ruleId(), file.path())
                + (file.text().contains("\r\n") ? "\r\n" : "\n");
        return Rewrite.of(new Fix(
                "Suppress " + alert.ruleId() + " here",
                true,
                List.of(new Fix.Edit(new Span(file, start, start), comment))));
    }

    private static String written(String directive, String path) {
        if (path.endsWith(".xml")) {
            return "<!-- " + directive + " -->";
        }
        FileKind kind = FileKind.of(path);
        return (kind == FileKind.CODE || kind == FileKind.BUILD ? "// " : "# ") + directive;
    }

    private static int startOfCommand(SourceFile file, int line) {
        int first = line;
        while (first > 1 && file.line(first - 1).endsWith("\\")) {
            first--;
        }
        return first;
    }

    /** A line that starts inside a string takes no comment, so it goes above the string's first line. */
    private static int outsideTexts(Unit unit, int line) {
        int start = unit.file().offsetOf(line, 1);
        return unit.descendants().stream()
                .filter(node -> SuppressionReach.isText(node)
                        && node.span().start() < start
                        && start < node.span().end())
                .findFirst()
                .map(text -> outsideTexts(unit, text.span().line()))
                .orElse(line);
    }
}
