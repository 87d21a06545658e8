package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Baseline;
import dev.firebreak.internal.check.report.BaselineFile;
import dev.firebreak.internal.check.report.Relocation;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.SarifReader;
import dev.firebreak.internal.code.source.AtomicFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A baseline file and the checks that it serves. In here, all paths start at the run's root. */
final class Ledger {
    private final Path file;
    private final Path root;
    private final String home;
    private final List<Check> checks;
    private final List<Alert> entries;

    /**
     * @param home the folder that the file's paths start at, as a {@link Share#prefix}
     * @param mayBeNew whether a missing or empty file counts as having no entries
     */
    Ledger(Path file, Path root, String home, List<Check> checks, boolean mayBeNew) {
        this.file = file;
        this.root = root;
        this.home = home;
        this.checks = checks;
        entries = mayBeNew && file.toFile().length() == 0
                ? List.of()
                : SarifReader.read(file).alerts().stream()
                        .map(Relocation.under(home)::of)
                        .toList();
    }

    Path file() {
        return file;
    }

    boolean serves(Check check) {
        return checks.contains(check);
    }

    /** @param report with paths from its check's own root, as the result has them too */
    Report subtract(Check check, Report report) {
        Baseline baseline = new Baseline(fromRunRoot(check, report).toList(), entries, this::exists);
        return report.excusing(
                baseline.fresh().stream().map(from(check.share().prefix())::of).toList());
    }

    int stale(Map<Check, Report> found) {
        return (int) match(found).unused().stream().filter(this::wasLookedFor).count();
    }

    /** Stores all that was found, and gives the number of entries. */
    int write(Map<Check, Report> found) {
        Baseline baseline = match(found);
        return store(Stream.concat(baseline.excused().stream(), baseline.fresh().stream()), baseline);
    }

    /** Gives the number of entries dropped. */
    int prune(Map<Check, Report> found) {
        int stale = stale(found);
        if (stale > 0) {
            Baseline baseline = match(found);
            store(baseline.excused().stream(), baseline);
        }
        return stale;
    }

    private int store(Stream<Alert> findings, Baseline baseline) {
        List<Alert> kept = Stream.concat(findings, baseline.unused().stream().filter(entry -> !wasLookedFor(entry)))
                .map(from(home)::of)
                .toList();
        AtomicFiles.write(file, BaselineFile.write(kept));
        return kept.size();
    }

    private Baseline match(Map<Check, Report> found) {
        return new Baseline(
                found.entrySet().stream()
                        .filter(one -> serves(one.getKey()))
                        .flatMap(one -> fromRunRoot(one.getKey(), one.getValue()))
                        .toList(),
                entries,
                this::exists);
    }

    private boolean wasLookedFor(Alert entry) {
        String path = entry.place().path();
        return checks.stream()
                .filter(check -> path.startsWith(check.share().prefix()))
                .anyMatch(check -> check.looksFor(
                        entry.ruleId(), path.substring(check.share().prefix().length())));
    }

    private boolean exists(String path) {
        return new File(root.toFile(), path).exists();
    }

    private static Stream<Alert> fromRunRoot(Check check, Report report) {
        return report.alerts().stream().map(check.share().toRunRoot()::of);
    }

    private static Relocation from(String prefix) {
        return new Relocation(path -> path.substring(prefix.length()));
    }
}
