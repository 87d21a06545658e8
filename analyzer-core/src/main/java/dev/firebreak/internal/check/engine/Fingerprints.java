package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.measures.Shapes;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.GitHubHashes;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Unit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Works out what identifies a finding across edits. */
final class Fingerprints {
    private final Function<String, Optional<Unit>> units;
    private final Map<SourceFile, GitHubHashes> gitHub = new HashMap<>();

    /** @param units gives the tree of a path that is code */
    Fingerprints(Function<String, Optional<Unit>> units) {
        this.units = units;
    }

    Alert.Fingerprint of(Draft draft) {
        Span span = draft.span();
        Optional<Unit> unit = draft.rule() instanceof UncheckedFile ? Optional.empty() : units.apply(span.path());
        return new Alert.Fingerprint(
                unit.map(tree -> Shapes.at(tree, span)).orElseGet(() -> Shapes.hash(span.text())),
                unit.map(tree -> Shapes.scopeAt(tree, span)).orElseGet(() -> Shapes.hash("")),
                Stream.concat(Stream.of(span), draft.occurrences().stream())
                        .map(place -> Shapes.hash(place.file().line(place.line())))
                        .toList(),
                gitHub.computeIfAbsent(span.file(), file -> new GitHubHashes(file.text()))
                        .ofLine(span.line()));
    }
}
