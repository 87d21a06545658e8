package dev.firebreak.internal.report;

import dev.firebreak.api.Level;
import dev.firebreak.internal.jobs.Outline;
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
        List<Outline.Step> job) {
    public static final Comparator<Alert> BY_PLACE = Comparator.comparing(
                    (Alert alert) -> alert.place().path())
            .thenComparingInt(alert -> alert.place().line())
            .thenComparingInt(alert -> alert.place().column())
            .thenComparing(Alert::ruleId);

    /** Another place that shows why the finding is true. */
    public record Evidence(Place place, String message) {}

    /**
     * What identifies a finding when lines move.
     *
     * @param lineHash of the line's text without its white space
     * @param occurrence counts, from 1, the rule's findings with that hash in the file
     * @param scope a hash of the names of the declarations around it, to tell equal lines apart
     * @param otherLineHashes of the other places of the same fault, where a baseline may have it; not stored
     */
    public record Fingerprint(String lineHash, int occurrence, String scope, List<String> otherLineHashes) {}

    /** The message with its advice, for places that show one text. */
    public String text() {
        return advice.isEmpty() ? message : message + " " + advice;
    }
}
