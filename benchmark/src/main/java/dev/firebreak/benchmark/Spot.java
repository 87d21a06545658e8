package dev.firebreak.benchmark;

import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** A rule at a line of a project, which is what a label is given to. */
record Spot(String path, int line, String rule) {
    static final Comparator<Spot> BY_PLACE =
            Comparator.comparing(Spot::path).thenComparingInt(Spot::line).thenComparing(Spot::rule);

    static Spot of(Alert alert) {
        return at(alert.place(), alert);
    }

    /** The main place and those of the evidence. */
    static Stream<Spot> shownBy(Alert alert) {
        return Stream.concat(
                Stream.of(of(alert)), alert.evidence().stream().map(evidence -> at(evidence.place(), alert)));
    }

    /** One finding for each spot, in the order of places. */
    static Map<Spot, Alert> mostSevere(List<Alert> alerts) {
        Map<Spot, Alert> found = new TreeMap<>(BY_PLACE);
        alerts.forEach(
                alert -> found.merge(of(alert), alert, BinaryOperator.maxBy(Comparator.comparing(Alert::level))));
        return found;
    }

    private static Spot at(Place place, Alert alert) {
        return new Spot(place.path(), place.line(), alert.ruleId());
    }
}
