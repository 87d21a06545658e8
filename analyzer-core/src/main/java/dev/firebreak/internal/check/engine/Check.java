package dev.firebreak.internal.check.engine;

import dev.firebreak.api.Problem;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.check.measures.Digest;
import dev.firebreak.internal.check.measures.DigestFile;
import dev.firebreak.internal.check.measures.Measurements;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.check.report.RuleInfo;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.check.settings.SettingsFile;
import dev.firebreak.internal.code.project.FileFinder;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.project.Snapshot;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.symbols.Binaries;
import dev.firebreak.internal.launch.builds.Builds;
import dev.firebreak.internal.launch.builds.ScalaVersions;
import dev.firebreak.internal.launch.submit.Launches;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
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
    private final Coverage coverage;
    private final Share share;
    private final FileFinder finder;
    private final SortedSet<String> named = new TreeSet<>();
    private final List<String> nested;
    private int lostPlaces;
    private Set<String> seenAround = Set.of();

    /** Judges all files by the root's settings. A {@link Gate} heeds nested ones. */
    public Check(Request request, RuleSet rules) {
        this(request, rules, new Share(new Selection(request), "", false), new Snapshot(false, request.recall));
    }

    Check(Request request, RuleSet rules, Share share, Snapshot snapshot) {
        this.snapshot = snapshot;
        this.request = request;
        this.rules = rules;
        this.share = share;
        Stream.concat(request.select.stream(), request.ignore.stream()).forEach(rules::named);
        selection = share.selection();
        request.recall.restsOn(selection.root().resolve(ProjectRoot.SETTINGS_FILE));
        settings = SettingsFile.read(selection.root(), share.prefix() + ProjectRoot.SETTINGS_FILE, rules.all())
                .withRules(request.select, request.ignore);
        Stream.ofNullable(settings.baseline()).map(selection.root()::resolve).forEach(request.recall::restsOn);
        active = rules.all().stream().filter(rule -> settings.runs(rule.id())).toList();
        problems = new Problems(request.traces);
        coverage = new Coverage(settings.scope(), request.exclude, share.prefix());
        finder = new FileFinder(
                selection.root(), request.includeTests || settings.scope().includeTests(), problems);
        selection.starts().forEach(start -> named.addAll(finder.sourcesUnder(start)));
        nested = share.yieldsToNested() ? List.copyOf(finder.projects()) : List.of();
    }

    /** The same check, of the files as a snapshot has them. */
    Check on(Snapshot files) {
        return new Check(request, rules, share, files);
    }

    Recall recall() {
        return request.recall;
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
                && coverage.wants(rule, path)
                && (named.contains(path) || (!has(path) && selection.covers(path) && isOwn(path)))
                && (rule.equals(UncheckedFile.ID)
                        || problems.sorted().stream()
                                .noneMatch(problem -> problem.path().equals(path)));
    }

    private boolean has(String path) {
        return new File(root().toFile(), path).exists();
    }

    /** Finds everything, at every level. */
    public Report run() {
        int skipped =
                (int) Stream.concat(finder.tests().stream(), named.stream().filter(path -> !coverage.wants(path)))
                        .filter(path -> isOwn(path) && new File(path).getName().contains("."))
                        .count();
        int outputFolders = (int) finder.output().stream().filter(this::isOwn).count();
        Set<String> all = allFiles();
        named.removeIf(path -> !isWanted(path));
        named.removeAll(named.stream().filter(this::isLinkToNamedFile).toList());

        Workers workers = new Workers(request.threads);
        Project project = projectOf(all, workers);
        SideFiles files = new SideFiles(root(), snapshot, all, encoding(), problems);
        named.removeIf(path -> !isCode(path) && files.text(path).isEmpty());

        Outcome outcome = analyze(project, files, workers);

        List<Problem> own = ownProblems();
        Suppressions suppressions = new Suppressions(outcome.suppressions(), rules, settings);
        List<Draft> drafts = suppressions.apply(
                Alerts.merge(outcome.drafts()),
                own.stream().map(Problem::path).collect(Collectors.toSet()),
                problems.sorted().isEmpty());
        List<Alert> alerts = Alerts.of(
                drafts.stream()
                        .filter(draft ->
                                coverage.wants(draft.rule().id(), draft.span().path()))
                        .toList(),
                settings,
                new Fingerprints(path -> isCode(path) ? project.unit(path) : Optional.empty()));
        return new Report(
                () -> active.stream().map(RuleInfo::of).toList(),
                alerts,
                own,
                new Report.Tally(named.size(), suppressions.count(), 0, Map.of(), 0, 0, skipped, outputFolders, 0));
    }

    /** The named ones, and the rest of the project as their context. */
    private Set<String> allFiles() {
        Set<String> all = new HashSet<>(named);
        if (!selection.starts().contains(root())) {
            Recall.Listing listing = request.recall.listing(
                    root(), request.includeTests || settings.scope().includeTests());
            all.addAll(listing.sources());
            listing.problems().forEach(problem -> problems.add(problem.path(), problem.line(), problem.cause()));
            seenAround = listing.seen();
        }
        request.recall.unwritten().stream()
                .filter(file -> file.startsWith(root()))
                .forEach(file -> all.addAll(finder.sourcesUnder(file)));
        return all;
    }

    /** Those that the request gives replace the project's own. */
    private Measurements measurementsIn(Project project) {
        String own = settings.measurements();
        Digest digest = Digest.EMPTY;
        if (request.measurements != null) {
            digest = request.measurements.within(share.prefix());
        } else if (own != null) {
            request.recall.restsOn(root().resolve(own));
            digest = DigestFile.read(root().resolve(own));
        }
        return new Measurements(digest, project);
    }

    private Project projectOf(Set<String> all, Workers workers) {
        return new Project(
                root(),
                snapshot,
                all.stream().filter(Check::isCode).toList(),
                encoding(),
                workers,
                problems,
                SparkApi.FRAMEWORK.scripts());
    }

    /** Empty unless the first named file is Java or Scala that parses. */
    Optional<SparkModel> modelOfNamedFile() {
        Set<String> all = allFiles();
        Project project = projectOf(all, new Workers(request.threads));
        SideFiles files = new SideFiles(root(), snapshot, all, encoding(), problems);
        Binaries binaries = new Binaries(request.classpath);
        Builds builds = new Builds(project, files, problems);
        Launches launches = new Launches(project, files, builds, binaries, settings.sparkVersion(), settings.cluster());
        return named.stream()
                .filter(Check::isCode)
                .findFirst()
                .flatMap(project::unit)
                .map(unit -> new SparkModel(
                        project,
                        unit,
                        binaries,
                        settings,
                        launches,
                        new ScalaVersions(files, builds),
                        measurementsIn(project)));
    }

    private Outcome analyze(Project project, SideFiles files, Workers workers) {
        Binaries binaries = new Binaries(request.classpath);
        Builds builds = new Builds(project, files, problems);
        Launches launches = new Launches(project, files, builds, binaries, settings.sparkVersion(), settings.cluster());
        SideAnalysis side = new SideAnalysis(files, launches, builds, settings, active, problems);
        Set<String> code = named.stream().filter(Check::isCode).collect(Collectors.toCollection(TreeSet::new));
        Set<String> parsed = new HashSet<>(isStrict() || code.size() <= FEW_FILES ? code : Set.of());
        selection.starts().forEach(start -> parsed.add(ProjectRoot.relative(root(), start)));
        UncheckedFiles.SPARK_NAMES.forEach(name -> parsed.addAll(project.index().mentioning(name)));
        List<Outcome> outcomes = new ArrayList<>(
                workers.map(named.stream().filter(path -> !isCode(path)).toList(), side::of));
        ScalaVersions scalaVersions = new ScalaVersions(files, builds);
        Measurements measurements = measurementsIn(project);
        CodeAnalysis analysis = new CodeAnalysis(
                project,
                binaries,
                active,
                unit -> new SparkModel(project, unit, binaries, settings, launches, scalaVersions, measurements),
                side,
                problems);
        outcomes.add(analysis.run(code, parsed, workers, request));
        lostPlaces = measurements.lostIn(code);
        Outcome found = Outcome.join(outcomes).within(named);
        if (!settings.runs(UncheckedFile.ID)) {
            return found;
        }
        Outcome unchecked = new UncheckedFiles(root(), snapshot, encoding(), project.index(), analysis::isJob)
                .of(ownProblems(), rules.named(UncheckedFile.ID), found.suppressions());
        return Outcome.join(List.of(found, unchecked));
    }

    private List<Problem> ownProblems() {
        return problems.sorted().stream()
                .filter(problem -> selection.covers(problem.path()) && isWanted(problem.path()))
                .toList();
    }

    /** After the run: why named files were left out, and which patterns match nothing. */
    List<String> notices() {
        List<String> notices = new ArrayList<>(coverage.idlePatterns(seen()));
        selection.starts().stream()
                .filter(start -> !Files.isDirectory(start))
                .map(start -> ProjectRoot.relative(root(), start))
                .filter(path -> !named.contains(path))
                .forEach(path ->
                        whyLeftOut(path).ifPresent(why -> notices.add(share.prefix() + path + ": skipped: " + why)));
        if (lostPlaces > 0) {
            notices.add(lostPlaces + " of the measured places " + (lostPlaces == 1 ? "has" : "have")
                    + " changed since the run, so " + (lostPlaces == 1 ? "its" : "their") + " figures are left out");
        }
        return notices;
    }

    private Optional<String> whyLeftOut(String path) {
        if (finder.tests().contains(path)) {
            return Optional.of("a test source needs --include-tests");
        }
        if (!coverage.wants(path)) {
            return Optional.of("it is excluded");
        }
        boolean hasOtherCause = isLinkToNamedFile(path)
                || ownProblems().stream().anyMatch(problem -> problem.path().equals(path));
        return hasOtherCause ? Optional.empty() : Optional.of("Firebreak does not read this kind of file");
    }

    /** After the run: the project's files and folders. */
    Collection<String> seen() {
        return seenAround.isEmpty()
                ? finder.seen()
                : Stream.concat(finder.seen().stream(), seenAround.stream()).toList();
    }

    /** Its findings would only repeat the other's, at a path that GitHub cannot show. */
    private boolean isLinkToNamedFile(String path) {
        try {
            Path file = root().resolve(path);
            return Files.isSymbolicLink(file) && named.contains(ProjectRoot.relative(root(), file.toRealPath()));
        } catch (IOException | IllegalArgumentException unresolvable) {
            return false;
        }
    }

    private static boolean isCode(String path) {
        return FileKind.of(path) == FileKind.CODE;
    }

    private boolean isWanted(String path) {
        return isOwn(path) && coverage.wants(path);
    }

    private boolean isOwn(String path) {
        return nested.stream().noneMatch(path::startsWith);
    }
}
