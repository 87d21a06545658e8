package dev.firebreak.benchmark;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A finding that is added, removed or given another level. A level is null on the side that lacks the finding. */
record Change(Spot spot, @Nullable Level before, @Nullable Level after, String message) {
    static void print(Corpus corpus, Path build, List<Project> projects, Labels labels)
            throws IOException, InterruptedException {
        Map<String, Integer> counts = new TreeMap<>();
        for (Project project : projects) {
            for (Change change : between(corpus.findingsOf(build, project), corpus.findings(project.name()))) {
                Spot spot = change.spot;
                String kind = change.kind() + "\t"
                        + labels.of(project)
                                .getOrDefault(spot, Verdict.UNLABELLED)
                                .word();
                counts.merge(kind, 1, Integer::sum);
                String place = project.name() + "/" + spot.path() + ":" + spot.line();
                System.out.println(String.join("\t", kind, spot.rule(), place, change.message));
            }
        }
        System.out.println(counts.isEmpty() ? "No finding changed." : "\nIn all:");
        counts.forEach((kind, count) -> System.out.println(count + "\t" + kind));
    }

    static List<Change> between(List<Alert> earlier, List<Alert> later) {
        Map<Spot, Alert> removed = Spot.mostSevere(earlier);
        List<Change> changes = new ArrayList<>();
        Spot.mostSevere(later).forEach((spot, alert) -> {
            Alert old = removed.remove(spot);
            if (old == null || old.level() != alert.level()) {
                changes.add(new Change(spot, old == null ? null : old.level(), alert.level(), alert.message()));
            }
        });
        removed.forEach((spot, alert) -> changes.add(new Change(spot, alert.level(), null, alert.message())));
        changes.sort(Comparator.comparing(Change::spot, Spot.BY_PLACE));
        return changes;
    }

    String kind() {
        if (before != null && after != null) {
            return before.label() + " to " + after.label();
        }
        return before != null
                ? "removed " + before.label()
                : "added " + requireNonNull(after).label();
    }
}
