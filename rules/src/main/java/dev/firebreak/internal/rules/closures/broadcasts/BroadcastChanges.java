package dev.firebreak.internal.rules.closures.broadcasts;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.LaterStatements;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Owners;
import dev.firebreak.internal.spark.tasks.Task;
import dev.firebreak.internal.spark.tasks.Tasks;
import dev.firebreak.internal.spark.tasks.Writes;
import java.util.ArrayList;
import java.util.List;

/** Finds changes to values that have been broadcast. */
final class BroadcastChanges {
    /** @param broadcast the call that broadcasts the value, or that takes it out again */
    record Change(Mutation mutation, Site broadcast) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final Tasks tasks;
    private final Writes writes;

    BroadcastChanges(SparkModel model) {
        this.flow = model.flow();
        this.symbols = flow.symbols();
        this.operations = model.graph();
        this.tasks = model.taskCode();
        this.writes = model.taskWrites();
    }

    static boolean releases(Use use) {
        return use.consumer() instanceof Call call
                && List.of("destroy", "unpersist").contains(call.name());
    }

    /** Another file's constructor adjusts the value, from nothing that the records give, so every task writes the same. */
    boolean isSetUp(Task task, Change change) {
        List<Site> path = task.callsTo(change.mutation().site());
        return !task.isInOwnFile(path.get(0).node())
                && task.operation().has(SparkTrait.PARTITION)
                && path.stream().anyMatch(step -> symbols.constructed(step.node()) != null)
                && path.stream()
                        .filter(step -> task.isInOwnFile(step.node()))
                        .noneMatch(step -> isGivenRecords(step, task));
    }

    private boolean isGivenRecords(Site call, Task task) {
        return !flow.loops().around(call, task.operation().call()).isEmpty()
                || Calls.written(call.node()).values().stream().anyMatch(arg -> task.dependsOnRecord(call.at(arg)));
    }

    /** A wrapper that fills a field or a cache on first use is left alone: that is how a client is shared. */
    List<Change> changedBy(Task task) {
        List<Change> found = new ArrayList<>();
        for (Mutation mutation : Mutation.among(task.certainCode(), symbols)) {
            boolean isHidden = !task.frames().contains(mutation.site().frame());
            boolean fillsOnce = isHidden
                    && (symbols.hasTrait(mutation.site().node(), MethodTrait.PART)
                            || task.callsTo(mutation.site()).stream().anyMatch(step -> writes.runsOnce(step.node())));
            writes.rootOf(mutation)
                    .filter(root -> root.kind() == Owners.Kind.BROADCAST
                            && !fillsOnce
                            && !(isHidden && isUpkeep(task, mutation))
                            && !writes.isAccumulator(mutation))
                    .ifPresent(root -> found.add(new Change(mutation, root.site())));
        }
        return found;
    }

    /** A class that refreshes its own counts or layout, well below what the task asks of it. */
    private static boolean isUpkeep(Task task, Mutation mutation) {
        Site write = mutation.site();
        return !task.isInOwnFile(write.node())
                && write.node() instanceof Assign
                && (task.mayPassBy(write)
                        || task.callsTo(write).stream()
                                        .filter(step -> step.node().enclosingClass()
                                                == write.node().enclosingClass())
                                        .count()
                                > 2);
    }

    /** Where the broadcast comes from, which is the same for all changes to one value. */
    List<Site> sourceOf(Change change) {
        return flow.origins().of(flow.origins().receiver(change.broadcast()));
    }

    /** The driver's changes, while the broadcast is still in use. */
    List<Change> changedAfter(Operation broadcast) {
        if (broadcast.args().isEmpty()
                || symbols.typeOf(broadcast.call().args().get(0)).isScalar()) {
            return List.of();
        }
        List<Site> values = flow.origins().of(broadcast.args().get(0));
        List<Change> found = new ArrayList<>();
        for (Mutation mutation : Mutation.among(tasks.driverCode(laterMentions(broadcast)), symbols)) {
            Variable variable = symbols.variable(mutation.target().node());
            if (mutation.rebinds() && (variable == null || !variable.isField() || variable.is(Modifier.STATIC))) {
                continue;
            }
            List<Site> objects = mutation.rebinds()
                    ? flow.origins().of(flow.origins().receiver(mutation.target()))
                    : flow.origins().held(mutation.target(), true);
            if (objects.stream().anyMatch(object -> unwraps(object, broadcast))
                    || (objects.stream()
                                    .anyMatch(object -> !(object.node() instanceof ClassDecl)
                                            && values.stream().anyMatch(object::mayBe))
                            && isInUse(broadcast, mutation.site().outermost()))) {
                found.add(new Change(mutation, broadcast.site()));
            }
        }
        return found;
    }

    /** The later statements that name the value, an alias of it or the broadcast. Any may reach a field. */
    private List<Site> laterMentions(Operation broadcast) {
        Variable value = symbols.variable(broadcast.call().args().get(0));
        List<Node> mentions =
                new ArrayList<>(broadcast.call().parent() instanceof Variable handle ? handle.uses() : List.of());
        for (Call use : value == null ? List.<Call>of() : value.uses()) {
            mentions.addAll(use.parent() instanceof Variable alias ? alias.uses() : List.of(use));
        }
        return LaterStatements.after(broadcast.call(), flow).stream()
                .filter(later ->
                        (value != null && value.isField() && later.node().unit() == value.unit())
                                || mentions.stream().anyMatch(mention -> mention.isWithin(later.node())))
                .toList();
    }

    private boolean unwraps(Site object, Operation broadcast) {
        return object.node() instanceof Call call
                && call.receiver() != null
                && symbols.hasTrait(call, MethodTrait.UNWRAPS)
                && flow.origins().of(object.at(call.receiver())).stream().anyMatch(broadcast.site()::mayBe);
    }

    /** An iterative job changes its model between one broadcast's last job and the next broadcast, which is sound. */
    private boolean isInUse(Operation broadcast, Site change) {
        Node write = change.node();
        if (write.unit() != broadcast.call().unit()
                || write.span().isBefore(broadcast.location())
                || write.isWithin(broadcast.call())) {
            return false;
        }
        List<Use> uses = flow.uses().of(broadcast.site()).stream()
                .filter(use -> !releases(use))
                .toList();
        List<Loops.Repetition> loops = flow.loops().around(change, broadcast.call());
        for (Use use : uses) {
            Node mention = use.site().outermost().node();
            if (write.span().isBefore(mention.span())
                    || use.role() == Use.Role.ESCAPES
                    || loops.stream()
                            .anyMatch(loop -> mention.isWithin(loop.site().node()))) {
                return true;
            }
        }
        return operations.in(write.unit()).stream()
                .filter(job -> job.has(SparkTrait.ACTION)
                        && write.span().isBefore(job.location())
                        && job.call().routine() == write.routine())
                .flatMap(job -> operations.ancestry(job.input()).stream())
                .anyMatch(step -> step.node() instanceof Call call
                        && uses.stream().anyMatch(use -> call.args().stream().anyMatch(use.consumer()::isWithin)));
    }
}
