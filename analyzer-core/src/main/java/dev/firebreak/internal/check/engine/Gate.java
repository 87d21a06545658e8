package dev.firebreak.internal.check.engine;

import static java.util.Objects.requireNonNullElse;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Relocation;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.project.ProjectRoot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The one way in for the command, the hook, the action, the Maven goal and the SonarQube sensor. Each file is judged by
 * its nearest {@code firebreak.toml}, with that file's baseline, failing level and strictness. A gate serves one run.
 */
public final class Gate {
    /**
     * The outcome of fixing.
     *
     * @param diff with paths from the run's root
     * @param texts what each changed file then holds
     */
    public record Fixes(Verdict verdict, int applied, int changedFiles, String diff, List<String> texts) {}

    /**
     * The outcome of changing baselines.
     *
     * @param entries for each file, how many were written or dropped
     */
    public record Stored(Verdict verdict, Map<Path, Integer> entries) {}

    private final Request request;
    private final Selection selection;
    private final List<Check> checks;
    private final Ledgers ledgers;
    private final @Nullable Since since;

    /** @throws FirebreakException if a path or a settings file is wrong */
    public Gate(Request request, RuleSet rules) {
        this.request = request;
        selection = new Selection(request);
        checks = Share.checks(request, rules, selection);
        ledgers = new Ledgers(root(), checks);
        since = request.since == null ? null : new Since(request.since, request, rules, selection);
    }

    /** The real path of the folder that reported paths start at, unless {@link Request#pathsFromRepository} is set. */
    public Path root() {
        return selection.root();
    }

    public Verdict run() {
        List<Ledger> known = ledgers.toRead(request);
        Map<Check, Report> found = findAll();
        return judge(
                fresh(found, known),
                known.stream().mapToInt(ledger -> ledger.stale(found)).sum(),
                List.of());
    }

    /** Fixes the wanted findings that no baseline excuses. Unless it writes, the verdict is on the files as they are. */
    public Fixes fix(Predicate<Alert> isWanted, boolean writes) {
        List<Ledger> known = ledgers.toRead(request);
        if (since != null) {
            findAll();
        }
        Map<Check, Fixer> fixers = new LinkedHashMap<>();
        checks.forEach(check -> fixers.put(check, new Fixer(check, report -> fresh(check, report, known), isWanted)));
        Map<Check, Report> left = new LinkedHashMap<>();
        fixers.forEach((check, fixer) -> left.put(fixer.first(), writes ? fixer.write() : fixer.before()));
        return new Fixes(
                judge(left, 0, List.of()),
                fixers.values().stream().mapToInt(Fixer::applied).sum(),
                fixers.values().stream().mapToInt(Fixer::changedFiles).sum(),
                writes
                        ? ""
                        : String.join(
                                "", fixers.values().stream().map(Fixer::diff).toList()),
                fixers.values().stream()
                        .flatMap(fixer -> fixer.texts().stream())
                        .toList());
    }

    /** Stores today's findings, unless the run fails. */
    public Stored writeBaseline(Path file) {
        List<Ledger> targets = ledgers.toWrite(file);
        Map<Check, Report> found = findAll();
        List<String> notices = ledgers.leftOut(targets).stream()
                .map(settings ->
                        settings + " judges its own files: name a baseline there, and write it from that folder")
                .toList();
        Verdict verdict = judge(found, 0, notices);
        Map<Path, Integer> written = new LinkedHashMap<>();
        if (verdict.status() != Verdict.Status.FAILED) {
            targets.forEach(ledger -> written.put(ledger.file(), ledger.write(found)));
        }
        return new Stored(verdict, written);
    }

    /** Drops the stale entries, unless the run fails, and adds none. */
    public Stored pruneBaselines() {
        List<Ledger> known = ledgers.toRead(request);
        if (known.isEmpty()) {
            throw new FirebreakException(
                    "there is no baseline to prune: give --baseline, or name one in firebreak.toml");
        }
        Map<Check, Report> found = findAll();
        Verdict verdict = judge(fresh(found, known), 0, List.of());
        Map<Path, Integer> dropped = new LinkedHashMap<>();
        if (verdict.status() != Verdict.Status.FAILED) {
            known.forEach(ledger -> dropped.put(ledger.file(), ledger.prune(found)));
        }
        return new Stored(verdict, dropped);
    }

    private Map<Check, Report> findAll() {
        Map<Check, Report> found = new LinkedHashMap<>();
        checks.forEach(check -> found.put(check, check.run()));
        if (since != null) {
            since.lookUp(found);
        }
        return found;
    }

    private Map<Check, Report> fresh(Map<Check, Report> found, List<Ledger> known) {
        Map<Check, Report> fresh = new LinkedHashMap<>();
        found.forEach((check, report) -> fresh.put(check, fresh(check, report, known)));
        return fresh;
    }

    private Report fresh(Check check, Report report, List<Ledger> known) {
        Report left = known.stream()
                .filter(ledger -> ledger.serves(check))
                .findFirst()
                .map(ledger -> ledger.subtract(check, report))
                .orElse(report);
        if (since == null) {
            return left;
        }
        // Both see all findings: taken in turn, each would excuse one of two equal faults.
        Set<Alert> added = since.newIn(check, report);
        return left.withOnlyNew(left.alerts().stream().filter(added::contains).toList());
    }

    private Verdict judge(Map<Check, Report> reports, int stale, List<String> remarks) {
        List<Verdict.Status> statuses = new ArrayList<>();
        List<Report> parts = new ArrayList<>();
        reports.forEach((check, report) -> {
            statuses.add(Verdict.Status.of(
                    report, requireNonNullElse(request.failOn, check.settings().failOn()), check.isStrict()));
            parts.add(check.share().toRunRoot().of(report));
        });
        Report whole = Report.join(parts, stale);
        List<String> notices = new ArrayList<>(remarks);
        reports.keySet().forEach(check -> notices.addAll(check.notices()));
        notices.addAll(idleExcludes(reports.keySet()));
        if (whole.tally().files() == 0) {
            notices.add("no file to check"
                    + (whole.tally().skipped() > 0
                            ? ": test sources need --include-tests, and firebreak.toml may exclude others"
                            : ""));
            statuses.add(mustCheckSomething() ? Verdict.Status.FAILED : Verdict.Status.PASSED);
        }
        return new Verdict(
                request.pathsFromRepository ? new Relocation(this::fromRepository).of(whole) : whole,
                Collections.max(statuses),
                notices);
    }

    private List<String> idleExcludes(Collection<Check> finished) {
        return request.exclude.isEmpty()
                ? List.of()
                : Coverage.idle(
                        "--exclude",
                        request.exclude,
                        finished.stream()
                                .flatMap(check ->
                                        check.seen().stream().map(check.share().prefix()::concat))
                                .toList());
    }

    /** The setting spares a list of files, or a hook would refuse every commit that changes only tests. */
    private boolean mustCheckSomething() {
        return request.strict
                || (checks.stream().anyMatch(Check::isStrict)
                        && selection.starts().stream().anyMatch(Files::isDirectory));
    }

    private String fromRepository(String path) {
        Path file = root().resolve(path);
        return ProjectRoot.repositoryOf(file)
                .map(top -> ProjectRoot.relative(top, file))
                .orElse(path);
    }
}
