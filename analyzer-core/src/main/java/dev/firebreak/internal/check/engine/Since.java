package dev.firebreak.internal.check.engine;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Baseline;
import dev.firebreak.internal.check.report.Relocation;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.project.MergeBase;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.project.Renames;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The findings that the merge base has too. Its files are checked in a temporary folder, under today's settings. */
final class Since {
    private final MergeBase base;
    private final Request request;
    private final RuleSet rules;
    private final Path root;

    /** With today's paths, from the repository's top. */
    private final List<Alert> old = new ArrayList<>();

    Since(String ref, Request request, RuleSet rules, Selection run) {
        base = new MergeBase(run.root(), ref);
        this.request = request;
        this.rules = rules;
        this.root = run.root();
    }

    /** Checks the earlier versions of the files that have findings now. */
    void lookUp(Map<Check, Report> found) {
        Set<String> paths = new TreeSet<>();
        found.forEach((check, report) -> report.alerts()
                .forEach(alert -> paths.add(prefix(check) + alert.place().path())));
        if (paths.isEmpty()) {
            return;
        }
        try {
            Path copy = Files.createTempDirectory("firebreak-since").toRealPath();
            try {
                Map<String, String> renamed = Renames.of(base, paths, copy);
                if (!renamed.isEmpty()) {
                    checkIn(copy, renamed, found.keySet());
                }
            } finally {
                delete(copy);
            }
        } catch (IOException e) {
            throw new FirebreakException("cannot copy the merge base to a temporary folder: " + Texts.reason(e), e);
        }
    }

    /** @param renamed today's path for each earlier one, changed or not */
    private void checkIn(Path copy, Map<String, String> renamed, Collection<Check> checks) throws IOException {
        String own = Share.prefix(base.top(), root);
        String within = renamed.keySet().stream().allMatch(path -> path.startsWith(own)) ? own : "";
        base.copy(base.paths().stream().filter(path -> path.startsWith(within)).toList(), copy);
        for (Check check : checks) {
            Path settings = check.root().resolve(ProjectRoot.SETTINGS_FILE);
            if (Files.exists(settings)) {
                Files.copy(
                        settings,
                        Files.createDirectories(copy.resolve(prefix(check))).resolve(ProjectRoot.SETTINGS_FILE));
            }
        }
        for (Check check : checks) {
            copyMeasurements(check, copy);
        }
        Selection earlier = new Selection(
                renamed.keySet().stream().map(copy::resolve).toList(), copy.resolve(within), Recall.NOTHING);
        for (Check check : Share.checks(request, rules, earlier)) {
            String folder = within + check.share().prefix();
            Relocation toToday = new Relocation(path -> renamed.getOrDefault(folder + path, folder + path));
            old.addAll(toToday.of(check.run()).alerts());
        }
    }

    /** Both versions are judged by today's, so that a new digest makes no finding new. */
    private void copyMeasurements(Check check, Path copy) throws IOException {
        String named = check.settings().measurements();
        Path target = copy.resolve(prefix(check))
                .resolve(Objects.requireNonNullElse(named, ""))
                .normalize();
        if (named != null && request.measurements == null && target.startsWith(copy)) {
            Files.createDirectories(requireNonNull(target.getParent()));
            Files.copy(check.root().resolve(named), target, java.nio.file.StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** The new ones among a check's findings. One whose level has risen is new. */
    Set<Alert> newIn(Check check, Report report) {
        String prefix = prefix(check);
        Relocation fromCheck = new Relocation(path -> path.substring(prefix.length()));
        Set<Alert> fresh = new HashSet<>();
        List<Alert> entries = new ArrayList<>();
        for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
            old.stream().filter(entry -> entry.level() == level).forEach(entries::add);
            List<Alert> findings = report.alerts().stream()
                    .filter(alert -> alert.level() == level)
                    .map(Relocation.under(prefix)::of)
                    .toList();
            Baseline matched = new Baseline(findings, entries, path -> true);
            matched.fresh().forEach(alert -> fresh.add(fromCheck.of(alert)));
            entries.clear();
            entries.addAll(matched.unused());
        }
        return fresh;
    }

    private String prefix(Check check) {
        return Share.prefix(base.top(), check.root());
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
