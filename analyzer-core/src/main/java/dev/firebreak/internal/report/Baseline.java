package dev.firebreak.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The findings that a team has chosen to live with. */
public final class Baseline {
    private Baseline() {}

    /** Each old finding excuses one new one with the same rule, file and line text; by preference in the same method. */
    public static Report subtract(Report report, List<Alert> known) {
        Map<List<String>, List<String>> scopes = new HashMap<>();
        known.forEach(alert -> scopes.computeIfAbsent(key(alert), key -> new ArrayList<>())
                .add(alert.fingerprint().scope()));
        List<Alert> moved = new ArrayList<>();
        for (Alert alert : report.alerts()) {
            if (!scopes.computeIfAbsent(key(alert), key -> new ArrayList<>())
                    .remove(alert.fingerprint().scope())) {
                moved.add(alert);
            }
        }
        List<Alert> fresh = new ArrayList<>(moved);
        fresh.removeIf(alert -> takeOne(scopes.get(key(alert))));
        fresh.removeIf(alert ->
                alert.fingerprint().otherLineHashes().stream().anyMatch(line -> takeOne(scopes.get(key(alert, line)))));
        Report.Tally tally = report.tally();
        return new Report(
                report.rules(),
                fresh,
                report.problems(),
                new Report.Tally(
                        tally.files(),
                        tally.suppressed(),
                        tally.baselined() + report.alerts().size() - fresh.size(),
                        tally.hidden(),
                        tally.cut()));
    }

    private static boolean takeOne(@Nullable List<String> left) {
        return left != null && !left.isEmpty() && left.remove(left.get(0));
    }

    private static List<String> key(Alert alert) {
        return key(alert, alert.fingerprint().lineHash());
    }

    private static List<String> key(Alert alert, String lineHash) {
        return List.of(alert.ruleId(), alert.place().path(), lineHash);
    }

    /** A new baseline, which keeps the old one's findings that this check could not have found again. */
    public static Report renew(Report report, Report old, Predicate<Alert> wasLookedFor) {
        List<Alert> alerts = Stream.concat(
                        report.alerts().stream(), old.alerts().stream().filter(wasLookedFor.negate()))
                .sorted(Alert.BY_PLACE)
                .toList();
        Map<String, RuleInfo> rules = new TreeMap<>();
        Stream.concat(old.rules().get().stream(), report.rules().get().stream())
                .forEach(rule -> rules.put(rule.id(), rule));
        return new Report(() -> List.copyOf(rules.values()), alerts, report.problems(), report.tally());
    }
}
