package dev.firebreak.internal.report;

import dev.firebreak.api.Level;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.source.Texts;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The outcome of a check.
 *
 * @param rules read when first wanted, since text output needs no pages
 */
public record Report(Supplier<List<RuleInfo>> rules, List<Alert> alerts, List<Problem> problems, Tally tally) {
    /** The release that this is. */
    public static String version() {
        return Texts.resource(Report.class, "version.txt").strip();
    }

    /**
     * What the alerts do not show.
     *
     * @param hidden findings below the level asked for
     * @param cut findings beyond what a report may hold
     */
    public record Tally(int files, int suppressed, int baselined, Map<Level, Integer> hidden, int cut) {}

    public Report showing(Level lowest) {
        Map<Level, Integer> hidden = new EnumMap<>(Level.class);
        hidden.putAll(tally.hidden());
        alerts.stream()
                .filter(alert -> !alert.level().isAtLeast(lowest))
                .forEach(alert -> hidden.merge(alert.level(), 1, Integer::sum));
        return new Report(
                rules,
                alerts.stream().filter(alert -> alert.level().isAtLeast(lowest)).toList(),
                problems,
                new Tally(tally.files(), tally.suppressed(), tally.baselined(), hidden, tally.cut()));
    }

    /** Hidden findings count too. */
    public boolean reaches(Level level) {
        return Stream.concat(alerts.stream().map(Alert::level), tally.hidden().keySet().stream())
                .anyMatch(found -> found.isAtLeast(level));
    }
}
