package dev.firebreak.internal.model;

import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkFile;
import dev.firebreak.internal.builds.ScalaVersions;
import dev.firebreak.internal.fixes.Fixes;
import dev.firebreak.internal.flow.DeadCode;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Loops;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.jobs.Emptiness;
import dev.firebreak.internal.jobs.Errands;
import dev.firebreak.internal.jobs.Feedback;
import dev.firebreak.internal.jobs.Footprints;
import dev.firebreak.internal.jobs.Funnels;
import dev.firebreak.internal.jobs.Jobs;
import dev.firebreak.internal.jobs.Keys;
import dev.firebreak.internal.jobs.MissingCaches;
import dev.firebreak.internal.jobs.Outline;
import dev.firebreak.internal.jobs.Partitioners;
import dev.firebreak.internal.jobs.Queries;
import dev.firebreak.internal.jobs.RepeatedQuestions;
import dev.firebreak.internal.jobs.Results;
import dev.firebreak.internal.jobs.Reuse;
import dev.firebreak.internal.jobs.Reuses;
import dev.firebreak.internal.jobs.Shuffles;
import dev.firebreak.internal.jobs.Wrappers;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.launch.Launches;
import dev.firebreak.internal.lineage.Fetches;
import dev.firebreak.internal.lineage.Layouts;
import dev.firebreak.internal.lineage.Sizes;
import dev.firebreak.internal.merging.Algebra;
import dev.firebreak.internal.merging.Groups;
import dev.firebreak.internal.merging.Partials;
import dev.firebreak.internal.merging.Reduction;
import dev.firebreak.internal.project.Project;
import dev.firebreak.internal.settings.Settings;
import dev.firebreak.internal.settings.Threshold;
import dev.firebreak.internal.source.Span;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Binaries;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tasks.Accumulators;
import dev.firebreak.internal.tasks.Broadcasts;
import dev.firebreak.internal.tasks.Bulk;
import dev.firebreak.internal.tasks.Bulks;
import dev.firebreak.internal.tasks.Capture;
import dev.firebreak.internal.tasks.Captures;
import dev.firebreak.internal.tasks.DriverApi;
import dev.firebreak.internal.tasks.LostWrite;
import dev.firebreak.internal.tasks.Owners;
import dev.firebreak.internal.tasks.Resources;
import dev.firebreak.internal.tasks.ScalaLibrary;
import dev.firebreak.internal.tasks.Serializability;
import dev.firebreak.internal.tasks.Task;
import dev.firebreak.internal.tasks.Tasks;
import dev.firebreak.internal.tasks.UnsetFields;
import dev.firebreak.internal.tasks.Writes;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Unit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one file does with Spark. For one thread. */
public final class SparkModel implements SparkFile {
    private final Project project;
    private final Unit unit;
    private final Settings settings;
    private final Launches launches;
    private final ScalaVersions scalaVersions;
    private final Flow flow;
    private final Operations operations;
    private final Sizes sizes;
    private final Layouts layouts;
    private final Tasks tasks;
    private final Owners owners;
    private final Writes writes;
    private final Jobs jobs;
    private final Reuses reuses;
    private final Outline outline;

    private final Map<Task, List<Capture>> captures = new HashMap<>();

    public SparkModel(
            Project project,
            Unit unit,
            Binaries binaries,
            Settings settings,
            Launches launches,
            ScalaVersions scalaVersions) {
        this.scalaVersions = scalaVersions;
        this.launches = launches;
        this.project = project;
        this.unit = unit;
        this.settings = settings;
        this.flow = new Flow(project, new Symbols(project, SparkApi.library(), binaries));
        this.operations = new Operations(flow);
        this.sizes = new Sizes(flow, operations);
        this.layouts = new Layouts(flow, operations);
        this.tasks = new Tasks(flow, operations);
        this.owners = new Owners(flow);
        this.writes = new Writes(flow, tasks, owners);
        this.jobs = new Jobs(flow, operations);
        this.reuses = new Reuses(flow, operations, jobs, sizes.purposes());
        this.outline = new Outline(flow, operations, layouts);
    }

    @Override
    public String path() {
        return unit.file().path();
    }

    @Override
    public List<SparkCall> calls() {
        return operations().stream()
                .<SparkCall>flatMap(operation -> PublicCall.of(operation, sizes).stream())
                .toList();
    }

    public Settings settings() {
        return settings;
    }

    /** The file's own, in the order of evaluation. */
    public List<Operation> operations() {
        return operations.in(unit);
    }

    /** Those that can run come first, so that a finding which covers several stands at one of them. */
    public List<Task> tasks() {
        return tasks.in(unit).stream()
                .sorted(Comparator.comparing(
                        task -> DeadCode.obstacleTo(task.operation().call()).isPresent()))
                .toList();
    }

    Optional<Node> obstacleTo(Span place) {
        return place.file() == unit.file() ? DeadCode.obstacleTo(place, unit) : Optional.empty();
    }

    public Sizes sizes() {
        return sizes;
    }

    public Layouts layouts() {
        return layouts;
    }

    public Loops loops() {
        return flow.loops();
    }

    public Partials partials() {
        return new Partials(flow, operations);
    }

    public Fetches fetches() {
        return new Fetches(flow);
    }

    public List<Reduction> reductions(Operation grouping) {
        return Groups.reductions(grouping, flow, operations);
    }

    public List<LostWrite> lostWrites(Task task) {
        return writes.lostBy(task);
    }

    public List<Capture> captures(Task task) {
        return allCaptures(task).stream()
                .filter(capture -> !capture.isProvisional())
                .toList();
    }

    public List<Serializability.Refusal> refusals(Task task) {
        return serializability().among(allCaptures(task));
    }

    private List<Capture> allCaptures(Task task) {
        return captures.computeIfAbsent(task, key -> Captures.of(task, flow));
    }

    public List<Node> usesOf(Capture capture, Task task) {
        return Captures.shownAt(capture, task, flow.symbols());
    }

    public Optional<Bulk> bulk(Capture capture, Task task) {
        return new Bulks(flow, operations, sizes, this::isLikelySmall)
                .of(capture, task, settings.get(Threshold.LARGE_CAPTURE));
    }

    /** That the rows become a look-up table excuses a collect, but is the very case for a broadcast. */
    private boolean isLikelySmall(Operation collect) {
        return errands()
                .of(collect)
                .filter(sign -> sign != Errands.Sign.LOOK_UP_TABLE)
                .isPresent();
    }

    public Serializability serializability() {
        return new Serializability(flow, this::scalaLibrary);
    }

    private ScalaLibrary scalaLibrary() {
        List<String> versions = scalaVersions.of(path());
        if (runsOnAtLeast(4, 0)) {
            return ScalaLibrary.NEW;
        }
        if (versions.contains("2.11")
                || versions.contains("2.12")
                || runsBefore(3, 2)
                || !scalaVersions.hasBuild(path())) {
            return ScalaLibrary.OLD;
        }
        return versions.isEmpty() ? ScalaLibrary.UNKNOWN : ScalaLibrary.NEW;
    }

    public List<DriverApi.Misuse> driverApiIn(Task task) {
        return new DriverApi(flow).usedBy(task);
    }

    public List<UnsetFields.Read> unsetFieldsIn(Task task) {
        return new UnsetFields(flow, tasks, owners).readBy(task, () -> captures(task));
    }

    public List<Resources.Creation> resourcesPerRecord(Task task) {
        return new Resources(flow, operations, writes).madeForEachRecord(task);
    }

    public Accumulators accumulators() {
        return new Accumulators(flow, tasks, owners);
    }

    public Broadcasts broadcasts() {
        return new Broadcasts(flow, operations, tasks, writes);
    }

    public Algebra algebra() {
        return new Algebra(flow, operations);
    }

    public List<Algebra.Counterexample> faultyMergeMethods() {
        return algebra().ofMergeMethods(unit);
    }

    public Jobs jobs() {
        return jobs;
    }

    public List<MissingCaches.MissingCache> missingCaches() {
        return new MissingCaches(flow, reuses).in(unit);
    }

    public List<RepeatedQuestions.Question> repeatedQuestions() {
        return new RepeatedQuestions(flow, operations, reuses).in(unit);
    }

    public Errands errands() {
        return new Errands(flow, operations, jobs, sizes.purposes());
    }

    /** The steps whose number of partitions is decided in this file. */
    public List<Operation> resizings() {
        return funnels().stepsDecidedIn(unit);
    }

    public Emptiness emptiness() {
        return new Emptiness(flow, operations, sizes);
    }

    public Funnels funnels() {
        return new Funnels(flow, operations, sizes);
    }

    /** A reuse, anywhere downstream in this file, that runs a step again. */
    public Optional<Reuse> recomputationOf(Operation step) {
        return operations.running(step).stream()
                .flatMap(runner -> reuses.repeating(runner, unit).stream())
                .findFirst();
    }

    public Keys keys() {
        return new Keys(flow, operations);
    }

    public Shuffles shuffles() {
        return new Shuffles(flow, operations, layouts, jobs);
    }

    public Queries queries() {
        return new Queries(flow, operations, jobs);
    }

    public Footprints footprints() {
        return new Footprints(flow);
    }

    public List<Partitioners.Unequal> partitionersWithoutEquals() {
        return new Partitioners(flow, operations, layouts).withoutEquals(unit);
    }

    public List<Feedback.Growth> growingPlans() {
        return new Feedback(flow, operations).in(unit);
    }

    public List<Results.Discarded> discarded() {
        return new Results(flow, operations).discardedIn(unit);
    }

    public List<Call> emptinessTests(Operation count) {
        return new Results(flow, operations).emptinessTests(count);
    }

    /** The datasets that a step is computed from. */
    public List<Site> inputsOf(Operation step) {
        return operations.inputs(step);
    }

    /** All that runs in the tasks of one operation. */
    public List<Site> codeOf(Operation step) {
        return tasks.of(step).stream().flatMap(task -> task.code().stream()).toList();
    }

    /** False where the release is not known. */
    public boolean runsOnAtLeast(int major, int minor) {
        return launches.releaseFor(path())
                .filter(release -> release.isAtLeast(major, minor))
                .isPresent();
    }

    /** False where the release is not known. */
    public boolean runsBefore(int major, int minor) {
        return launches.releaseFor(path())
                .filter(release -> !release.isAtLeast(major, minor))
                .isPresent();
    }

    /** The jobs that this file can be part of. */
    public List<Launch> launches() {
        return launches.around(path());
    }

    public Fixes fixes() {
        return Fixes.of(flow, operations, tasks, this::launches);
    }

    List<Outline.Step> outline(List<Span> places) {
        return outline.around(places, unit);
    }

    public boolean isInFile(Node node) {
        return node.unit() == unit;
    }

    /** Whether there is anything for a rule to look at. */
    public boolean touchesSpark() {
        return !operations().isEmpty()
                || unit.imports().stream().anyMatch(imported -> imported.path().startsWith("org.apache.spark"))
                || !unit.mentions("conf").isEmpty()
                || new Wrappers(flow).areUsedIn(unit);
    }

    /** A name for the data that an operation works on. */
    public String inputOf(Operation operation) {
        return Labels.input(operation, flow.symbols());
    }

    /**
     * Where to report a task's change to static state. That is in another file only if {@link #isReportedOnByUsers}
     * says so of it, because a check of that file alone must find the same.
     */
    public Node placeOfStaticWrite(Task task, Site write) {
        Unit other = write.node().unit();
        return other != unit
                        && Writes.changesStaticState(other, flow.symbols())
                        && project.index().isUserOf(path(), other.file().path())
                ? write.node()
                : task.inOwnFile(write);
    }

    /** Whether the files that use this one can have findings in it. */
    public boolean isReportedOnByUsers() {
        return Writes.changesStaticState(unit, flow.symbols());
    }
}
