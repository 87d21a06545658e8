package dev.firebreak.internal.check.render;

import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.Rewrite;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes findings as a compiler would. */
public final class TextRenderer {
    private static final int BEFORE_MARK = 80;
    private static final int LONGEST_LINE = 160;
    private static final String BOLD = "1";
    private static final String FAINT = "2";

    private final boolean colour;
    private final StringBuilder out = new StringBuilder();

    private TextRenderer(boolean colour) {
        this.colour = colour;
    }

    public static String render(Report report, boolean colour) {
        TextRenderer renderer = new TextRenderer(colour);
        report.alerts().stream().sorted(Alert.COSTLIEST_FIRST).forEach(renderer::alert);
        renderer.out.append(renderer.paint(BOLD, Summary.of(report))).append('\n');
        report.alerts().stream()
                .findFirst()
                .ifPresent(first -> renderer.out
                        .append("To learn more of a rule: firebreak explain ")
                        .append(Printable.of(first.ruleId()))
                        .append('\n'));
        return renderer.out.toString();
    }

    private void alert(Alert alert) {
        String tint =
                switch (alert.level()) {
                    case ERROR -> "1;31";
                    case WARNING -> "1;33";
                    case NOTE -> "1;36";
                };
        out.append(paint(BOLD, Printable.of(alert.place().label()) + ":"))
                .append(' ')
                .append(paint(tint, alert.level().label() + ":"))
                .append(' ')
                .append(Printable.of(alert.message()))
                .append(' ')
                .append(paint(FAINT, "[" + Printable.of(alert.ruleId()) + "]"))
                .append('\n');
        excerpt(alert.place(), '^', tint);
        if (alert.cost() != null) {
            out.append("  ")
                    .append(paint("1;35", "measured:"))
                    .append(' ')
                    .append(Printable.of(alert.cost().text()))
                    .append('\n');
        }
        for (Alert.Evidence evidence : alert.evidence()) {
            Place place = evidence.place();
            out.append("  ")
                    .append(paint(
                            FAINT,
                            Printable.of(
                                            place.path().equals(alert.place().path())
                                                    ? "line " + place.line()
                                                    : place.label())
                                    + ":"))
                    .append(' ')
                    .append(Printable.of(evidence.message()))
                    .append('\n');
            if (place.line() != alert.place().line()
                    || !place.path().equals(alert.place().path())) {
                excerpt(place, '-', "34");
            }
        }
        if (!alert.advice().isEmpty()) {
            out.append("  ")
                    .append(paint("1;32", "help:"))
                    .append(' ')
                    .append(alert.advice().lines().map(Printable::of).collect(Collectors.joining("\n        ")))
                    .append('\n');
        }
        Rewrite fix = alert.fix();
        if (fix != null) {
            out.append("  ")
                    .append(paint("1;32", "fix:"))
                    .append(' ')
                    .append(Printable.of(fix.title()))
                    .append(fix.isSafe() ? " (--fix)\n" : " (--fix --unsafe-fixes)\n");
        }
        out.append('\n');
    }

    private void excerpt(Place place, char mark, String tint) {
        String line = place.sourceLine();
        if (line.isEmpty()) {
            return;
        }
        int start = Math.min(place.column() - 1, line.length());
        int from = Math.max(0, start - BEFORE_MARK);
        int to = Math.min(line.length(), from + LONGEST_LINE);
        int end = Math.max(start, place.endLine() > place.line() ? to : Math.min(to, place.endColumn() - 1));
        String before = (from > 0 ? "..." : "") + Printable.of(line.substring(from, start));
        out.append(paint(FAINT, String.format(Locale.ROOT, "%6d | ", place.line())))
                .append(before)
                .append(Printable.of(line.substring(start, to)))
                .append(to < line.length() ? "...\n" : "\n");
        out.append(paint(FAINT, "       | "))
                .append(" ".repeat(Printable.width(before)))
                .append(paint(
                        tint,
                        String.valueOf(mark)
                                .repeat(Math.max(1, Printable.width(Printable.of(line.substring(start, end)))))))
                .append('\n');
    }

    private String paint(String code, String text) {
        return colour ? "\u001B[" + code + "m" + text + "\u001B[0m" : text;
    }
}
