package dev.firebreak.internal.engine;

import dev.firebreak.api.Problem;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.builds.Builds;
import dev.firebreak.internal.builds.ScalaVersions;
import dev.firebreak.internal.launch.Launches;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.project.FileFinder;
import dev.firebreak.internal.project.FileKind;
import dev.firebreak.internal.project.PathPatterns;
import dev.firebreak.internal.project.Problems;
import dev.firebreak.internal.project.Project;
import dev.firebreak.internal.project.ProjectRoot;
import dev.firebreak.internal.project.SideFiles;
import dev.firebreak.internal.project.Snapshot;
import dev.firebreak.internal.project.Workers;
import dev.firebreak.internal.report.Alert;
import dev.firebreak.internal.report.Baseline;
import dev.firebreak.internal.report.Report;
import dev.firebreak.internal.report.RuleInfo;
import dev.firebreak.internal.report.SarifReader;
import dev.firebreak.internal.settings.Settings;
import dev.firebreak.internal.settings.SettingsFile;
import dev.firebreak.internal.symbols.Binaries;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of the rules over a project. */
public final class Check {
    /** So few files are all parsed, to tell of any that is broken. Above it, only those that can matter are. */
    private static final int FEW_FILES = 40;

    private final Request request;
    private final RuleSet rules;
    private final Snapshot snapshot;
    private final Selection selection;
    private final Settings settings;
    private final List<Rule> active;
    private final Problems problems;
    private final PathPatterns include;
    private final PathPatterns exclude;

    private final PathPatterns excludeOfRun;
    private final Share share;
    private final FileFinder finder;
    private final SortedSet<String> named = new TreeSet<>();
    private final Set<String> all = new HashSet<>();
    private final List<String> nested;

    /** Judges all files by the root's settings. A {@link Gate} heeds nested ones. */
    public Check(Request request, RuleSet rules) {
        this(request, rules, new Share(new Selection(request.paths, request.root), "", false), new Snapshot(false));
    }

    Check(Request request, RuleSet rules, Share share, Snapshot snapshot) {
        this.snapshot = snapshot;
        this.request = request;
        this.rules = rules;
        this.share = share;
        Stream.concat(request.select.stream(), request.ignore.stream()).forEach(rules::named);
        selection = share.selection();
        settings = SettingsFile.read(selection.root(), share.prefix() + ProjectRoot.SETTINGS_FILE, rules.ids())
                .withRules(request.select, request.ignore);
        active = rules.all().stream().filter(rule -> settings.runs(rule.id())).toList();
        problems = new Problems(request.traces);
        include = new PathPatterns(settings.scope().include());
        exclude = new PathPatterns(settings.scope().exclude());
        excludeOfRun = new PathPatterns(request.exclude);
        finder = new FileFinder(
                selection.root(), request.includeTests || settings.scope().includeTests(), problems);
        selection.starts().forEach(start -> named.addAll(finder.sourcesUnder(start)));
        nested = share.yieldsToNested() ? List.copyOf(finder.projects()) : List.of();
    }

    /** The same check, of the files as a snapshot has them. */
    Check on(Snapshot files) {
        return new Check(request, rules, share, files);
    }

    Share share() {
        return share;
    }

    /** The folders under the named paths that have settings of their own. */
    List<Path> nestedProjects() {
        return nested.stream().map(root()::resolve).toList();
    }

    boolean isStrict() {
        return request.strict || settings.strict();
    }

    public Path root() {
        return selection.root();
    }

    public Settings settings() {
        return settings;
    }

    @Nullable
    Charset encoding() {
        return request.encoding != null ? request.encoding : settings.scope().encoding();
    }

    /** Whether the run would have found a rule's fault in a file, had it been there. */
    boolean looksFor(String rule, String path) {
        return settings.runs(rule)
                && (named.contains(path) || (!has(path) && selection.covers(path) && isOwn(path)))
                && problems.sorted().stream()
                        .noneMatch(problem -> problem.path().equals(path));
    }

    /** Leaves out what is in the baseline that the settings name, if they name one. */
    public Report sinceBaseline(Report report) {
        return settings.baseline() == null
                ? report
                : Baseline.subtract(
                        report,
                        SarifReader.read(root().resolve(settings.baseline())).alerts(),
                        this::has);
    }

    private boolean has(String path) {
        return new File(root().toFile(), path).exists();
    }

    /** Finds everything, at every level. */
    public Report run() {
        all.addAll(named);
        if (!selection.starts().contains(root())) {
            all.addAll(finder.sourcesUnder(root()));
        }
        named.removeIf(path -> !isWanted(path));

        Workers workers = new Workers(request.threads);

        Project project = new Project(
                root(), snapshot, all.stream().filter(Check::isCode).toList(), encoding(), workers, problems);
        SideFiles files = new SideFiles(root(), snapshot, all, encoding(), problems);
        named.removeIf(path -> !isCode(path) && files.text(path).isEmpty());

        Outcome outcome = analyze(project, files, named, workers);

        List<Problem> own = problems.sorted().stream()
                .filter(problem -> selection.covers(problem.path()) && isWanted(problem.path()))
                .toList();
        Suppressions suppressions = new Suppressions(outcome.suppressions(), rules, settings);
        List<Draft> drafts = suppressions.apply(
                Alerts.merge(outcome.drafts().stream()
                        .filter(draft -> named.contains(draft.span().path()))
                        .toList()),
                own.stream().map(Problem::path).collect(Collectors.toSet()),
                problems.sorted().isEmpty());
        List<Alert> alerts = Alerts.of(
                drafts, settings, new Fingerprints(path -> isCode(path) ? project.unit(path) : Optional.empty()));
        return new Report(
                () -> active.stream().map(RuleInfo::of).toList(),
                alerts,
                own,
                new Report.Tally(named.size(), suppressions.count(), 0, Map.of(), 0, 0, 0, 0));
    }

    private Outcome analyze(Project project, SideFiles files, Set<String> named, Workers workers) {
        Binaries binaries = new Binaries(request.classpath);
        Builds builds = new Builds(project, files, problems);
        Launches launches = new Launches(project, files, builds, binaries, settings);
        SideAnalysis side = new SideAnalysis(files, launches, builds, settings, active, problems);
        Set<String> code = named.stream().filter(Check::isCode).collect(Collectors.toCollection(TreeSet::new));
        Set<String> parsed = new HashSet<>(isStrict() || code.size() <= FEW_FILES ? code : Set.of());
        selection.starts().forEach(start -> parsed.add(ProjectRoot.relative(root(), start)));
        List<Outcome> outcomes = new ArrayList<>(
                workers.map(named.stream().filter(path -> !isCode(path)).toList(), side::of));
        outcomes.add(new CodeAnalysis(
                        project, binaries, settings, active, launches, new ScalaVersions(files, builds), side, problems)
                .run(code, parsed, workers, request.progress));
        return Outcome.join(outcomes);
    }

    private static boolean isCode(String path) {
        return FileKind.of(path) == FileKind.CODE;
    }

    private boolean isWanted(String path) {
        return isOwn(path)
                && (include.isEmpty() || include.covers(path))
                && !exclude.covers(path)
                && !excludeOfRun.covers(share.prefix() + path);
    }

    private boolean isOwn(String path) {
        return nested.stream().noneMatch(path::startsWith);
    }
}
