package dev.firebreak.internal.check.engine;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import dev.firebreak.internal.check.report.Rewrite;
import dev.firebreak.internal.check.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Turns rules' drafts into a report's alerts. */
final class Alerts {
    private static final Comparator<Draft> ORDER = Comparator.comparing(
                    (Draft draft) -> draft.span().path())
            .thenComparingInt(draft -> draft.span().start())
            .thenComparing(draft -> draft.rule().id())
            .thenComparing(Draft::level, Comparator.reverseOrder());
    private static final int MAX_EVIDENCE = 12;

    private Alerts() {}

    /** One for each rule and place: the most severe, with the evidence of those that say the same by another road. */
    static List<Draft> merge(List<Draft> drafts) {
        List<Draft> merged = new ArrayList<>();
        for (Draft draft : drafts.stream().sorted(ORDER).toList()) {
            Draft last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null
                    || last.rule() != draft.rule()
                    || last.span().start() != draft.span().start()
                    || !last.span().path().equals(draft.span().path())) {
                merged.add(draft);
            } else if (last.level() == draft.level() && last.supports().size() < MAX_EVIDENCE) {
                draft.supports().forEach(support -> last.evidence(support.span(), support.message()));
            }
        }
        return merged;
    }

    static List<Alert> of(List<Draft> drafts, Settings settings, Fingerprints fingerprints) {
        return drafts.stream()
                .sorted(ORDER)
                .map(draft -> new Alert(
                        draft.rule().id(),
                        levelOf(draft, settings),
                        Place.withExcerpt(draft.span()),
                        draft.message(),
                        draft.advice(),
                        draft.supports().stream()
                                .map(support -> new Alert.Evidence(Place.of(support.span()), support.message()))
                                .toList(),
                        fingerprints.of(draft),
                        Optional.ofNullable(draft.fix()).map(Rewrite::of).orElse(null),
                        draft.job(),
                        draft.cost()))
                .toList();
    }

    /** No measurement lowers an error, even one that only the settings make. */
    private static Level levelOf(Draft draft, Settings settings) {
        return settings.levelOf(draft.rule(), draft.unmeasuredLevel()) == Level.ERROR
                ? Level.ERROR
                : settings.levelOf(draft.rule(), draft.level());
    }
}
