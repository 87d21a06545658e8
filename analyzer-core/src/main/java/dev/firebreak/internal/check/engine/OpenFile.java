package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.model.Description;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.Rewrite;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.tree.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** What an editor asks about one file. Each answer is a check of its own, with the request's {@link Recall}. */
public final class OpenFile {
    private final Request request;
    private final RuleSet rules;

    /** @param request names the one file */
    public OpenFile(Request request, RuleSet rules) {
        this.request = request;
        this.rules = rules;
    }

    /** @param root what the report's paths start at */
    public record Checked(Path root, Report report) {}

    public Checked check() {
        Gate gate = new Gate(request, rules);
        return new Checked(gate.root(), gate.run().report());
    }

    /** Its text after {@code --fix}; empty if that changes nothing. */
    public Optional<String> fixed(Predicate<Alert> isWanted) {
        return new Gate(request, rules).fix(isWanted, false).texts().stream().findFirst();
    }

    public Optional<Description> describe(int offset) {
        return onDeepStack(() -> only().modelOfNamedFile().flatMap(model -> Description.at(offset, model)));
    }

    /** An edit that suppresses each of the findings. */
    public List<Rewrite> suppressions(List<Alert> alerts, SourceFile file) {
        return onDeepStack(() -> {
            Unit unit = only().modelOfNamedFile().map(SparkModel::unit).orElse(null);
            return alerts.stream()
                    .map(alert -> SuppressionComments.above(alert, file, unit))
                    .toList();
        });
    }

    private Check only() {
        return Share.checks(request, rules, new Selection(request)).get(0);
    }

    private static <T> T onDeepStack(Supplier<T> work) {
        return new Workers(1).map(List.of(work), Supplier::get).get(0);
    }
}
