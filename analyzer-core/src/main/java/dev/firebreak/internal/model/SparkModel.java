package dev.firebreak.internal.model;

import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkFile;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Loops;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.lineage.Fetches;
import dev.firebreak.internal.lineage.Layouts;
import dev.firebreak.internal.lineage.Sizes;
import dev.firebreak.internal.merging.Groups;
import dev.firebreak.internal.merging.Partials;
import dev.firebreak.internal.merging.Reduction;
import dev.firebreak.internal.project.Project;
import dev.firebreak.internal.settings.Settings;
import dev.firebreak.internal.settings.Threshold;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Binaries;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tasks.Bulk;
import dev.firebreak.internal.tasks.Bulks;
import dev.firebreak.internal.tasks.Capture;
import dev.firebreak.internal.tasks.Captures;
import dev.firebreak.internal.tasks.LostWrite;
import dev.firebreak.internal.tasks.Owners;
import dev.firebreak.internal.tasks.Task;
import dev.firebreak.internal.tasks.Tasks;
import dev.firebreak.internal.tasks.Writes;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one file does with Spark. For one thread. */
public final class SparkModel implements SparkFile {
    private final Project project;
    private final Unit unit;
    private final Settings settings;
    private final Flow flow;
    private final Operations operations;
    private final Sizes sizes;
    private final Layouts layouts;
    private final Tasks tasks;
    private final Writes writes;
    private final Map<Task, List<Capture>> captures = new HashMap<>();

    public SparkModel(Project project, Unit unit, Binaries binaries, Settings settings) {
        this.project = project;
        this.unit = unit;
        this.settings = settings;
        this.flow = new Flow(project, new Symbols(project, SparkApi.library(), binaries));
        this.operations = new Operations(flow);
        this.sizes = new Sizes(flow, operations);
        this.layouts = new Layouts(flow, operations);
        this.tasks = new Tasks(flow, operations);
        this.writes = new Writes(flow, tasks, new Owners(flow));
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

    public List<Task> tasks() {
        return tasks.in(unit);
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
        return captures.computeIfAbsent(task, key -> Captures.of(task, flow));
    }

    public List<Node> usesOf(Capture capture, Task task) {
        return Captures.shownAt(capture, task, flow.symbols());
    }

    public Optional<Bulk> bulk(Capture capture, Task task) {
        return new Bulks(flow, operations, sizes).of(capture, task, settings.get(Threshold.LARGE_CAPTURE));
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
                        && project.index().usersOf(other.file().path()).contains(path())
                ? write.node()
                : task.inOwnFile(write);
    }

    /** Whether the files that use this one can have findings in it. */
    public boolean isReportedOnByUsers() {
        return Writes.changesStaticState(unit, flow.symbols());
    }
}
