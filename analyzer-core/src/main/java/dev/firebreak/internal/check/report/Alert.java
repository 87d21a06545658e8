package dev.firebreak.internal.check.report;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.Cost;
import dev.firebreak.internal.spark.jobs.Outline;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finding as it is reported. */
public record Alert(
        String ruleId,
        Level level,
        Place place,
        String message,
        String advice,
        List<Evidence> evidence,
        Fingerprint fingerprint,
        @Nullable Rewrite fix,
        List<Outline.Step> job,
        @Nullable Cost cost) {
    public static final Comparator<Alert> BY_PLACE = Comparator.comparing(
                    (Alert alert) -> alert.place().path())
            .thenComparingInt(alert -> alert.place().line())
            .thenComparingInt(alert -> alert.place().column())
            .thenComparing(Alert::ruleId);

    /** By what a run measured. It leaves all others as they are, after those. */
    public static final Comparator<Alert> COSTLIEST_FIRST = Comparator.<Alert>comparingLong(
                    alert -> alert.cost() == null ? -1 : alert.cost().weight())
            .reversed();

    /** Another place that shows why the finding is true. */
    public record Evidence(Place place, String message) {}

    /**
     * What identifies a finding when the code round it changes.
     *
     * @param shape a hash of its expression; empty in a baseline of format 1
     * @param scope a hash of the names of the declarations around it, to tell equal code apart
     * @param lines hashes of the text of its line, and then of the other places of the same fault; baselines of format 1
     *     match by them
     * @param gitHub what GitHub tracks an alert by
     */
    public record Fingerprint(String shape, String scope, List<String> lines, String gitHub) {}

    /** The message, and what it cost if that was measured. */
    public String withCost() {
        return cost == null ? message : message + " " + cost.text();
    }

    /** The same with its advice, for places that show one text. */
    public String text() {
        return advice.isEmpty() ? withCost() : withCost() + " " + advice;
    }
}
