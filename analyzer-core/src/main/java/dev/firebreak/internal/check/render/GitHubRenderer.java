package dev.firebreak.internal.check.render;

import dev.firebreak.api.Level;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import dev.firebreak.internal.check.report.Report;
import java.util.Comparator;
import java.util.stream.Collectors;

/** Writes findings as the workflow commands that GitHub shows as annotations. */
public final class GitHubRenderer {
    private GitHubRenderer() {}

    /** The most severe come first, since GitHub shows only the first few. */
    public static String render(Report report) {
        StringBuilder out = new StringBuilder();
        for (Alert alert : report.alerts().stream()
                .sorted(Comparator.comparing(Alert::level).reversed())
                .toList()) {
            Place place = alert.place();
            // GitHub takes columns only within one line, and counts the last one in.
            String columns = place.endLine() == place.line()
                    ? ",col=" + place.column() + ",endColumn=" + Math.max(place.column(), place.endColumn() - 1)
                    : "";
            String evidence = alert.evidence().stream()
                    .map(other -> "\n" + other.place().label() + ": " + other.message())
                    .collect(Collectors.joining());
            out.append("::")
                    .append(
                            alert.level() == Level.NOTE
                                    ? "notice"
                                    : alert.level().label())
                    .append(" file=")
                    .append(property(place.path()))
                    .append(",line=")
                    .append(place.line())
                    .append(",endLine=")
                    .append(place.endLine())
                    .append(columns)
                    .append(",title=")
                    .append(property(alert.ruleId()))
                    .append("::")
                    .append(data(alert.text() + evidence))
                    .append('\n');
        }
        for (Problem problem : report.problems()) {
            out.append("::warning file=")
                    .append(property(problem.path()))
                    .append(",line=")
                    .append(Math.max(1, problem.line()))
                    .append(",title=Not checked::")
                    .append(data(problem.cause()))
                    .append('\n');
        }
        return out.append(data(Summary.of(report)).replace("##[", "## ["))
                .append('\n')
                .toString();
    }

    private static String data(String text) {
        return Printable.of(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
