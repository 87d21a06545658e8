package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One function that an operation has executors run. */
public final class Task {
    private final Flow flow;
    private final Operation operation;
    private final Site function;
    private final List<Frame> frames;
    private @Nullable List<Site> code;
    private @Nullable List<Site> certainCode;

    Task(Flow flow, Operation operation, Site function, List<Frame> frames) {
        this.flow = flow;
        this.operation = operation;
        this.function = function;
        this.frames = frames;
    }

    public Operation operation() {
        return operation;
    }

    /** The argument that gives the function. */
    public Site function() {
        return function;
    }

    /** One for each body that the function can have. */
    public List<Frame> frames() {
        return frames;
    }

    /** All that runs in the task, helpers included. */
    public List<Site> code() {
        if (code == null) {
            code = Reachable.from(
                    frames.stream()
                            .flatMap(frame -> Reachable.body(frame).stream())
                            .toList(),
                    flow,
                    node -> false);
        }
        return code;
    }

    /** The same, without what the driver evaluates to make the function, what only some subclass would run, and what a test keeps from tasks. */
    public List<Site> certainCode() {
        if (certainCode == null) {
            certainCode = code().stream()
                    .filter(site -> site.frame().isRemote()
                            && callsTo(site).stream()
                                    .skip(1)
                                    .allMatch(call -> flow.calls().callees(call).size() <= 1)
                            && callsTo(site).stream().noneMatch(this::isKeptFromTasks))
                    .toList();
        }
        return certainCode;
    }

    /** Shared code asks {@code TaskContext} where it runs. */
    private boolean isKeptFromTasks(Site site) {
        for (Node child = site.node();
                child.parent() != null && !(child instanceof Method) && child != function.node();
                child = child.parent()) {
            if (child.parent() instanceof Branch branch
                    && branch.arms().indexOf(child) == driverArm(branch.test())
                    && child != branch.test()) {
                return true;
            }
        }
        return false;
    }

    /** For a comparison of {@code TaskContext.get()} with null, the arm that the driver takes; else -1. */
    private static int driverArm(Node test) {
        return test instanceof Call comparison
                        && comparison.receiver() instanceof Call get
                        && get.name().equals("get")
                        && get.receiver() instanceof Call owner
                        && owner.name().equals("TaskContext")
                ? List.of("==", "!=").indexOf(comparison.name())
                : -1;
    }

    /** Whether other files' code on the way there chooses its way by a mode, or is handed a function for each way. */
    public boolean mayPassBy(Site site) {
        return callsTo(site).stream().anyMatch(this::isOneWayOfSeveral);
    }

    private boolean isOneWayOfSeveral(Site step) {
        for (Node child = step.node();
                !isInOwnFile(child) && child.parent() != null && !(child instanceof Method);
                child = child.parent()) {
            if (isChosenWithoutRecord(child, step) || isHandedToHelper(child, step)) {
                return true;
            }
        }
        return false;
    }

    private boolean isChosenWithoutRecord(Node arm, Site step) {
        return arm.parent() instanceof Branch branch
                && arm != branch.test()
                && (branch.arms().size() > 1 || Definitions.exits(arm))
                && !dependsOnRecord(step.at(branch.test()));
    }

    private boolean isHandedToHelper(Node code, Site step) {
        return code instanceof Lambda lambda
                && !step.frame().at(lambda).runs(lambda)
                && code.parent() instanceof Call taker
                && flow.symbols().method(taker) != null;
    }

    /** Whether a value in the task's code is made from what the task is given. */
    public boolean dependsOnRecord(Site value) {
        return dependsOnRecord(value, new HashSet<>());
    }

    private boolean dependsOnRecord(Site value, Set<Site> seen) {
        for (Site origin : flow.origins().of(value)) {
            if (origin.frame().isRemote()
                    && seen.add(origin)
                    && (origin.node() instanceof Variable
                            || (origin.node() instanceof Call call
                                    && call.local() != null
                                    && flow.origins().held(origin, true).stream()
                                            .anyMatch(held -> held.frame().isRemote()))
                            || origin.node().children().stream()
                                    .anyMatch(part -> dependsOnRecord(origin.at(part), seen)))) {
                return true;
            }
        }
        return false;
    }

    /** The part of the function's own body that leads to some of its code, in the file of the operation. */
    public Node entryTo(Site site) {
        List<Site> path = callsTo(site);
        Node outermost = path.get(path.size() - 1).node();
        return isInOwnFile(outermost) ? outermost : function.node();
    }

    /** The calls that lead from the task's own body to some of its code, that code first. */
    public List<Site> callsTo(Site site) {
        List<Site> path = new ArrayList<>(List.of(site));
        for (Site call = site.frame().call();
                call != null && call.frame().isRemote();
                call = call.frame().call()) {
            path.add(call);
        }
        return path;
    }

    /** The node itself, or the nearest call leading to it, in the file of the operation. */
    public Node inOwnFile(Site site) {
        return callsTo(site).stream()
                .map(Site::node)
                .filter(this::isInOwnFile)
                .findFirst()
                .orElse(function.node());
    }

    public boolean isInOwnFile(Node node) {
        return node.unit() == operation.call().unit();
    }

    /** As in "the function given to `map`". */
    public String label() {
        return operation.has(SparkTrait.UDF) ? "the UDF" : "the function given to " + Labels.code(operation.name());
    }
}
