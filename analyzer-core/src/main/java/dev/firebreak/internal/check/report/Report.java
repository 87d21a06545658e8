package dev.firebreak.internal.check.report;

import dev.firebreak.api.Level;
import dev.firebreak.api.Problem;
import dev.firebreak.internal.code.source.Texts;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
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
     * @param stale baseline entries that the run looked for and did not find
     * @param skipped source files that were left out as tests, or by a pattern
     * @param outputFolders folders that were left out as build output, though git does not ignore them
     * @param old findings that the merge base has too
     */
    public record Tally(
            int files,
            int suppressed,
            int baselined,
            Map<Level, Integer> hidden,
            int cut,
            int stale,
            int skipped,
            int outputFolders,
            int old) {}

    /** The reports of several projects as one. Their paths must start at the same folder. */
    public static Report join(List<Report> parts, int stale) {
        Map<Level, Integer> hidden = new EnumMap<>(Level.class);
        parts.forEach(part -> part.tally.hidden().forEach((level, count) -> hidden.merge(level, count, Integer::sum)));
        return new Report(
                () -> rulesOf(parts),
                parts.stream()
                        .flatMap(part -> part.alerts.stream())
                        .sorted(Comparator.comparing(alert -> alert.place().path()))
                        .toList(),
                parts.stream().flatMap(part -> part.problems.stream()).toList(),
                new Tally(
                        sum(parts, Tally::files),
                        sum(parts, Tally::suppressed),
                        sum(parts, Tally::baselined),
                        hidden,
                        sum(parts, Tally::cut),
                        stale,
                        sum(parts, Tally::skipped),
                        sum(parts, Tally::outputFolders),
                        sum(parts, Tally::old)));
    }

    private static List<RuleInfo> rulesOf(List<Report> parts) {
        Map<String, RuleInfo> byId = new TreeMap<>();
        parts.forEach(part -> part.rules.get().forEach(rule -> byId.putIfAbsent(rule.id(), rule)));
        return List.copyOf(byId.values());
    }

    private static int sum(List<Report> parts, ToIntFunction<Tally> count) {
        return parts.stream().map(Report::tally).mapToInt(count).sum();
    }

    /** With only these findings, and the rest counted as in the baseline. */
    public Report excusing(List<Alert> fresh) {
        return keeping(fresh, alerts.size() - fresh.size(), 0);
    }

    /** With only these findings, and the rest counted as old. */
    public Report withOnlyNew(List<Alert> fresh) {
        return keeping(fresh, 0, alerts.size() - fresh.size());
    }

    private Report keeping(List<Alert> fresh, int baselined, int old) {
        return new Report(
                rules,
                fresh,
                problems,
                new Tally(
                        tally.files(),
                        tally.suppressed(),
                        tally.baselined() + baselined,
                        tally.hidden(),
                        tally.cut(),
                        tally.stale(),
                        tally.skipped(),
                        tally.outputFolders(),
                        tally.old() + old));
    }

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
                new Tally(
                        tally.files(),
                        tally.suppressed(),
                        tally.baselined(),
                        hidden,
                        tally.cut(),
                        tally.stale(),
                        tally.skipped(),
                        tally.outputFolders(),
                        tally.old()));
    }

    /** Those of the findings, hidden or not. */
    public Stream<Level> levels() {
        return Stream.concat(alerts.stream().map(Alert::level), tally.hidden().keySet().stream());
    }
}
