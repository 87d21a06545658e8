package dev.firebreak.internal.check.model;

import dev.firebreak.api.RuleOption;
import dev.firebreak.api.SparkAccess;
import dev.firebreak.api.SparkApplication;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkFile;
import dev.firebreak.internal.check.measures.Measurements;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.project.NameIndex;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.Binaries;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.launch.builds.ScalaVersions;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Launches;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.jobs.CollectedRows;
import dev.firebreak.internal.spark.jobs.CrossProducts;
import dev.firebreak.internal.spark.jobs.DeadCode;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.jobs.Outline;
import dev.firebreak.internal.spark.jobs.Reuses;
import dev.firebreak.internal.spark.jobs.Wrappers;
import dev.firebreak.internal.spark.lineage.Layouts;
import dev.firebreak.internal.spark.lineage.Sizes;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.merging.Algebra;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.runs.Figures;
import dev.firebreak.internal.spark.schemas.Schemas;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.Owners;
import dev.firebreak.internal.spark.tasks.Task;
import dev.firebreak.internal.spark.tasks.Tasks;
import dev.firebreak.internal.spark.tasks.Writes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one file does with Spark. For one thread. */
public final class SparkModel implements SparkFile {
    private final Project project;
    private final Unit unit;
    private final Settings settings;
    private final Launches launches;
    private final ScalaVersions scalaVersions;
    private final Measurements measurements;
    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final Schemas schemas;
    private final Streams streams;
    private final Sizes sizes;
    private final Layouts layouts;
    private final Tasks tasks;
    private final Owners owners;
    private final Writes writes;
    private final Jobs jobs;
    private final Reuses reuses;
    private final Outline outline;

    private final Map<Task, List<Capture>> captures = new HashMap<>();
    private @Nullable List<Task> liveTasksFirst;

    public SparkModel(
            Project project,
            Unit unit,
            Binaries binaries,
            Settings settings,
            Launches launches,
            ScalaVersions scalaVersions,
            Measurements measurements) {
        this.measurements = measurements;
        this.scalaVersions = scalaVersions;
        this.launches = launches;
        this.project = project;
        this.unit = unit;
        this.settings = settings;
        this.flow = new Flow(new Symbols(new Reach(project, unit), SparkApi.library(), binaries));
        this.operations = new Operations(flow);
        this.plans = new Plans(flow, operations);
        this.schemas = new Schemas(flow, plans);
        this.streams = new Streams(flow, operations, plans);
        this.sizes = new Sizes(flow, operations, plans, settings.sizes());
        this.layouts = new Layouts(flow, operations);
        this.tasks = new Tasks(flow, operations);
        this.owners = new Owners(flow);
        this.writes = new Writes(flow, tasks, owners);
        this.jobs = new Jobs(flow, operations);
        this.reuses = new Reuses(flow, operations, jobs, plans, sizes.purposes());
        this.outline = new Outline(flow, operations, layouts, measurements::at);
    }

    @Override
    public String path() {
        return unit.file().path();
    }

    @Override
    public List<SparkCall> calls() {
        return operations().stream()
                .filter(CallView::isOnData)
                .<SparkCall>map(operation -> new CallView(operation, this))
                .toList();
    }

    @Override
    public List<SparkAccess> reads() {
        return accesses(operations().stream().filter(Access::isRead));
    }

    /** Starting a stream's write is no operation on data, so all calls are looked through. */
    @Override
    public List<SparkAccess> writes() {
        return accesses(unit.calls().stream()
                .flatMap(call -> Stream.ofNullable(flow.symbols().signature(call))
                        .map(row -> new Operation(Site.anywhere(call), row)))
                .filter(Access::isWrite));
    }

    private List<SparkAccess> accesses(Stream<Operation> steps) {
        return steps.<SparkAccess>map(step -> new AccessView(new Access(step, flow), this))
                .toList();
    }

    @Override
    public List<SparkApplication> applications() {
        return launches().stream()
                .<SparkApplication>map(launch -> new ApplicationView(launch, settings))
                .toList();
    }

    @Override
    public <T> T option(RuleOption<T> option) {
        return settings.get(option);
    }

    /** The file's own, in the order of evaluation. */
    public List<Operation> operations() {
        return operations.in(unit);
    }

    /** Those that can run come first, so that a finding which covers several stands at one of them. */
    public List<Task> tasks() {
        if (liveTasksFirst == null) {
            Map<Boolean, List<Task>> byDeath = tasks.in(unit).stream()
                    .collect(Collectors.partitioningBy(
                            task -> DeadCode.obstacleTo(task.operation().call()).isPresent()));
            liveTasksFirst = Stream.of(false, true)
                    .flatMap(isDead -> byDeath.getOrDefault(isDead, List.of()).stream())
                    .toList();
        }
        return liveTasksFirst;
    }

    List<Operation> operationsAt(Span place) {
        return operations.in(unit, place);
    }

    Optional<Node> obstacleTo(Span place) {
        return place.file() == unit.file() ? DeadCode.obstacleTo(place, unit) : Optional.empty();
    }

    /** The file's tree. */
    public Unit unit() {
        return unit;
    }

    /** Where values come from and go to, in this file and beyond. */
    public Flow flow() {
        return flow;
    }

    /** The steps before and after a step. */
    public Operations graph() {
        return operations;
    }

    /** What Datasets and SQL compute, as one tree. */
    public Plans plans() {
        return plans;
    }

    boolean isMeasured() {
        return !measurements.isEmpty();
    }

    /** What a run measured at a step; empty where it did not run, or no run is given. */
    public Optional<Figures> measured(Operation step) {
        return measured(step.call());
    }

    Optional<Figures> measured(Call call) {
        return measurements.at(call);
    }

    public Schemas schemas() {
        return schemas;
    }

    public Streams streams() {
        return streams;
    }

    /** Where to report a part of a query: where it is written if that is in this file, and else where it is used. */
    public Span placeOf(Position position) {
        Span written = position.span();
        if (written.file() == unit.file()) {
            return written;
        }
        return position.site().chain().stream()
                .filter(site -> isInFile(site.node()))
                .map(site -> site.node().focus())
                .findFirst()
                .orElse(written);
    }

    /** What runs on the executors for any step, also in another file. */
    public Tasks taskCode() {
        return tasks;
    }

    public Owners owners() {
        return owners;
    }

    public Writes taskWrites() {
        return writes;
    }

    public Reuses reuses() {
        return reuses;
    }

    public ScalaVersions scalaVersions() {
        return scalaVersions;
    }

    public Sizes sizes() {
        return sizes;
    }

    public Layouts layouts() {
        return layouts;
    }

    public List<Capture> captures(Task task) {
        return allCaptures(task).stream()
                .filter(capture -> !capture.isProvisional())
                .toList();
    }

    /** Also those that are held only until Spark cleans the function, or only if they have been set. */
    public List<Capture> allCaptures(Task task) {
        return captures.computeIfAbsent(task, key -> Captures.of(task, flow));
    }

    public Algebra algebra() {
        return new Algebra(flow, operations);
    }

    public Jobs jobs() {
        return jobs;
    }

    public CollectedRows collectedRows() {
        return new CollectedRows(flow, operations, jobs, sizes.purposes());
    }

    public CrossProducts crossProducts() {
        return new CrossProducts(plans, operations, jobs, sizes.columns());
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
                        && isReportedOnByUsers(other)
                        && project.index().isUserOf(path(), other.file().path())
                ? write.node()
                : task.inOwnFile(write);
    }

    /** Whether the files that use this one can have findings in it. */
    public boolean isReportedOnByUsers() {
        return isReportedOnByUsers(unit);
    }

    /** A check of such a file has to analyze all its users, so they must be few; or else a suppression there expects it. */
    private boolean isReportedOnByUsers(Unit used) {
        NameIndex index = project.index();
        String path = used.file().path();
        return Writes.changesStaticState(used, flow.symbols())
                && (Reach.affordsAnalysesOf(index.usersOf(path), index) || index.mentions(path, "firebreak"));
    }
}
