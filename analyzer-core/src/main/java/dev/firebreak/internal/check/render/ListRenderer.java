package dev.firebreak.internal.check.render;

import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The short forms of a report, for editors, scripts and overviews. */
public final class ListRenderer {
    private ListRenderer() {}

    /** One line for each finding, as compilers write them. */
    public static String concise(Report report) {
        return report.alerts().stream()
                .sorted(Alert.COSTLIEST_FIRST)
                .map(alert -> Printable.of(alert.place().label() + ": "
                                + alert.level().label() + ": " + alert.withCost() + " [" + alert.ruleId() + "]")
                        + "\n")
                .collect(Collectors.joining());
    }

    /** One line for each rule, the most frequent first: its findings, and how many have a safe fix. */
    public static String statistics(Report report) {
        Map<String, List<Alert>> byRule = report.alerts().stream()
                .collect(Collectors.groupingBy(Alert::ruleId, TreeMap::new, Collectors.toList()));
        return byRule.values().stream()
                .sorted(Comparator.comparingInt(alerts -> -alerts.size()))
                .map(ListRenderer::row)
                .collect(Collectors.joining());
    }

    private static String row(List<Alert> alerts) {
        long fixable = alerts.stream()
                .filter(alert -> alert.fix() != null && alert.fix().isSafe())
                .count();
        return String.format(
                Locale.ROOT,
                "%6d  %s%s\n",
                alerts.size(),
                Printable.of(alerts.get(0).ruleId()),
                fixable == 0 ? "" : " (" + fixable + " with a safe fix)");
    }
}
