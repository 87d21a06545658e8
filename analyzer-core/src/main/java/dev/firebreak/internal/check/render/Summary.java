package dev.firebreak.internal.check.render;

import dev.firebreak.api.Level;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.check.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The last lines of a report. */
public final class Summary {
    private Summary() {}

    public static String of(Report report) {
        List<String> shown = new ArrayList<>();
        List<String> unseen = new ArrayList<>();
        Report.Tally tally = report.tally();
        for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
            long count = report.alerts().stream()
                    .filter(alert -> alert.level() == level)
                    .count();
            if (count > 0) {
                shown.add(count(count, level.label()));
            }
            if (tally.hidden().containsKey(level)) {
                unseen.add(count(tally.hidden().get(level), level.label()) + " hidden (--level " + level.label() + ")");
            }
        }
        if (tally.suppressed() > 0) {
            unseen.add(tally.suppressed() + " suppressed");
        }
        if (tally.baselined() > 0) {
            unseen.add(tally.baselined() + " in the baseline");
        }
        if (tally.stale() > 0) {
            unseen.add(tally.stale() + " stale in the baseline (--prune-baseline)");
        }
        if (tally.old() > 0) {
            unseen.add(tally.old() + " not new");
        }
        if (tally.skipped() > 0) {
            unseen.add(count(tally.skipped(), "test or excluded file") + " skipped");
        }
        if (tally.outputFolders() > 0) {
            unseen.add(count(tally.outputFolders(), "build folder") + " skipped");
        }
        if (tally.cut() > 0) {
            unseen.add(tally.cut() + " cut from the report");
        }
        long failed = report.problems().stream().map(Problem::path).distinct().count();
        if (failed > 0) {
            unseen.add(count(failed, "file") + " not fully checked ("
                    + report.problems().stream().limit(3).map(Summary::line).collect(Collectors.joining("; "))
                    + (report.problems().size() > 3 ? "; ..." : "") + ")");
        }
        return (shown.isEmpty() ? "No findings" : String.join(", ", shown)) + " in " + count(tally.files(), "file")
                + (unseen.isEmpty() ? "" : "; " + String.join(", ", unseen)) + ".";
    }

    public static String line(Problem problem) {
        return Printable.of(problem.path() + (problem.line() > 0 ? ":" + problem.line() : "") + ": " + problem.cause());
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
