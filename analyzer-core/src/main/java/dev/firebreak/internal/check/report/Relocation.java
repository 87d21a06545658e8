package dev.firebreak.internal.check.report;

import dev.firebreak.api.Problem;
import dev.firebreak.internal.spark.jobs.Outline;
import java.util.function.UnaryOperator;

/** Rewrites every path in a report, so that they start at another folder. */
public record Relocation(UnaryOperator<String> paths) {
    /** @param folder with its last slash; empty for no change */
    public static Relocation under(String folder) {
        return new Relocation(path -> folder + path);
    }

    public Report of(Report report) {
        return new Report(
                report.rules(),
                report.alerts().stream().map(this::of).toList(),
                report.problems().stream()
                        .map(problem -> new Problem(paths.apply(problem.path()), problem.line(), problem.cause()))
                        .toList(),
                report.tally());
    }

    public Alert of(Alert alert) {
        return new Alert(
                alert.ruleId(),
                alert.level(),
                of(alert.place()),
                alert.message(),
                alert.advice(),
                alert.evidence().stream()
                        .map(evidence -> new Alert.Evidence(of(evidence.place()), evidence.message()))
                        .toList(),
                alert.fingerprint(),
                alert.fix() == null ? null : of(alert.fix()),
                alert.job().stream().map(this::of).toList(),
                alert.cost());
    }

    private Rewrite of(Rewrite fix) {
        return new Rewrite(
                fix.title(),
                fix.isSafe(),
                fix.replacements().stream()
                        .map(one -> new Rewrite.Replacement(of(one.place()), one.text()))
                        .toList(),
                fix.preview());
    }

    private Outline.Step of(Outline.Step step) {
        return new Outline.Step(
                step.kind(),
                step.name(),
                paths.apply(step.path()),
                step.line(),
                step.other(),
                step.shuffles(),
                step.hasFunction(),
                step.isFaulty(),
                step.measured());
    }

    private Place of(Place place) {
        return new Place(
                paths.apply(place.path()),
                place.line(),
                place.column(),
                place.endLine(),
                place.endColumn(),
                place.sourceLine(),
                place.excerpt());
    }
}
