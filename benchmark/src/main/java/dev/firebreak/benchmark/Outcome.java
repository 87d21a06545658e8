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
record Outcome(Spot spot, @Nullable Level level, Verdict verdict, boolean isShown, boolean hasOwnLabel) {
    static List<Outcome> of(List<Alert> alerts, Map<Spot, Verdict> labels) {
        List<Alert> loud =
                alerts.stream().filter(alert -> alert.level() != Level.NOTE).toList();
        Map<Spot, Alert> found = Spot.mostSevere(loud);
        Set<Spot> shown = loud.stream().flatMap(Spot::shownBy).collect(Collectors.toSet());
        List<Outcome> outcomes = new ArrayList<>();
        found.forEach((spot, alert) ->
                outcomes.add(new Outcome(spot, alert.level(), verdict(alert, labels), true, labels.containsKey(spot))));
        labels.forEach((spot, verdict) -> {
            if (verdict == Verdict.REAL && !found.containsKey(spot)) {
                outcomes.add(new Outcome(spot, null, verdict, shown.contains(spot), true));
            }
        });
        return outcomes;
    }

    boolean isRealLabel() {
        return hasOwnLabel && verdict == Verdict.REAL;
    }

    /** A finding with no label of its own takes that of its evidence. One real place makes the cause real. */
    private static Verdict verdict(Alert alert, Map<Spot, Verdict> labels) {
        Verdict own = labels.get(Spot.of(alert));
        if (own != null) {
            return own;
        }
        List<Verdict> shown =
                Spot.shownBy(alert).filter(labels::containsKey).map(labels::get).toList();
        return shown.contains(Verdict.REAL)
                ? Verdict.REAL
                : shown.stream().findFirst().orElse(Verdict.UNLABELLED);
    }
}
