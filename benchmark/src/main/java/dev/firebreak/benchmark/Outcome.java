package dev.firebreak.benchmark;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What became of an error, a warning or a real label.
 *
 * @param level null for a real label that is the main place of no error or warning
 * @param isShown whether it is the main place or the evidence of an error or warning of its rule
 */
record Outcome(Spot spot, @Nullable Level level, Verdict verdict, boolean isShown) {
    static List<Outcome> of(List<Alert> alerts, Map<Spot, Verdict> labels) {
        List<Alert> loud =
                alerts.stream().filter(alert -> alert.level() != Level.NOTE).toList();
        Map<Spot, Alert> found = Spot.mostSevere(loud);
        Set<Spot> shown = loud.stream().flatMap(Spot::shownBy).collect(Collectors.toSet());
        List<Outcome> outcomes = new ArrayList<>();
        found.forEach((spot, alert) ->
                outcomes.add(new Outcome(spot, alert.level(), labels.getOrDefault(spot, Verdict.UNLABELLED), true)));
        labels.forEach((spot, verdict) -> {
            if (verdict == Verdict.REAL && !found.containsKey(spot)) {
                outcomes.add(new Outcome(spot, null, verdict, shown.contains(spot)));
            }
        });
        return outcomes;
    }
}
