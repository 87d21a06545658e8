package dev.firebreak.internal.engine;

import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.report.Alert;
import dev.firebreak.internal.report.Place;
import dev.firebreak.internal.report.Rewrite;
import dev.firebreak.internal.settings.Settings;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.tree.Declaration;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Routine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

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

    static List<Alert> of(List<Draft> drafts, Settings settings, Function<Span, String> scopes) {
        List<Alert> alerts = new ArrayList<>();
        Map<List<String>, Integer> occurrences = new HashMap<>();
        for (Draft draft : drafts.stream().sorted(ORDER).toList()) {
            Span span = draft.span();
            String lineHash = hash(span.file().line(span.line()));
            int occurrence = occurrences.merge(List.of(draft.rule().id(), span.path(), lineHash), 1, Integer::sum);
            List<Alert.Evidence> evidence = draft.supports().stream()
                    .map(support -> new Alert.Evidence(Place.of(support.span()), support.message()))
                    .toList();
            alerts.add(new Alert(
                    draft.rule().id(),
                    settings.levelOf(draft.rule(), draft.level()),
                    Place.of(span),
                    draft.message(),
                    draft.advice(),
                    evidence,
                    new Alert.Fingerprint(
                            lineHash,
                            occurrence,
                            hash(scopes.apply(span)),
                            draft.occurrences().stream()
                                    .map(other -> hash(other.file().line(other.line())))
                                    .toList()),
                    Optional.ofNullable(draft.fix()).map(Rewrite::of).orElse(null),
                    draft.job()));
        }
        return alerts;
    }

    /** The names of the classes and methods around a place. */
    static String scope(Node around, Span span) {
        StringBuilder names = new StringBuilder();
        for (Node node = around;
                node != null;
                node = node.children().stream()
                        .filter(child ->
                                child instanceof Routine && child.span().contains(span))
                        .findFirst()
                        .orElse(null)) {
            if (node instanceof Declaration declared) {
                names.append(declared.name()).append('.');
            }
        }
        return names.toString();
    }

    /** 64-bit FNV-1a, without white space. Baselines store it, so it must never change. */
    private static String hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isWhitespace(text.charAt(i))) {
                hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
            }
        }
        return HexFormat.of().toHexDigits(hash);
    }
}
