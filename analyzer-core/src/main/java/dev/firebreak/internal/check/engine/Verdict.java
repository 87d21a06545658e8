package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.settings.FailOn;
import java.util.List;

/**
 * What a gate has found, and whether that passes.
 *
 * @param report at every level, without what a baseline excuses
 * @param notices lines for the log, beside the report's problems
 */
public record Verdict(Report report, Status status, List<String> notices) {
    /** From best to worst. */
    public enum Status {
        PASSED,
        FINDINGS,
        /** A strict run could not check a file, or had none to check. */
        FAILED;

        public static Status of(Report report, FailOn failOn, boolean isStrict) {
            if (isStrict && !report.problems().isEmpty()) {
                return FAILED;
            }
            return report.levels().anyMatch(failOn::isReachedBy) ? FINDINGS : PASSED;
        }
    }
}
