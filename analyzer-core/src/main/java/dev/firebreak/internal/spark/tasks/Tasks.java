package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Closure;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the {@link Task}s of operations. */
public final class Tasks {
    private static final List<String> WRITER_METHODS = List.of("process", "open", "close");

    private final Flow flow;
    private final Operations operations;
    private final Map<Operation, List<Task>> known = new HashMap<>();

    public Tasks(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    public List<Task> in(Unit unit) {
        return operations.in(unit).stream()
                .flatMap(operation -> of(operation).stream())
                .toList();
    }

    public List<Task> of(Operation operation) {
        return operation.has(SparkTrait.TASK) ? known.computeIfAbsent(operation, this::find) : List.of();
    }

    private List<Task> find(Operation operation) {
        List<Task> found = new ArrayList<>();
        operations.functions(operation).forEach((function, arity) -> {
            if (!operation.has(SparkTrait.MERGES_ON_DRIVER) || !function.equals(operations.merge(operation))) {
                List<Closure> bodies = operation.has(SparkTrait.WRITER)
                        ? flow.origins().of(function).stream()
                                .flatMap(writer -> flow.calls().methods(writer, WRITER_METHODS, -1).stream())
                                .toList()
                        : flow.calls().functions(function, arity);
                found.add(new Task(
                        flow,
                        operation,
                        function,
                        bodies.stream()
                                .map(body -> flow.calls().remote(body, operation.site()))
                                .toList()));
            }
        });
        return found;
    }

    /** Whether a node is a function, written in place, that an operation sends to executors. */
    public boolean isTaskFunction(Node node) {

        if (node instanceof Lambda || (node instanceof New made && made.body() != null)) {
            return flow.uses().of(Site.anywhere(node)).stream().anyMatch(this::ships);
        }
        return node instanceof Call call
                && call.parent() instanceof Call outer
                && outer.receiver() != call
                && flow.symbols().hasTrait(outer, SparkTrait.TASK)
                && !flow.calls().functions(Site.anywhere(call), -1).isEmpty()
                && flow.symbols().constructed(call) == null;
    }

    /** Whether a node is such a function, or lies within one. */
    boolean isInTaskFunction(Node node) {
        return node.outwards().anyMatch(this::isTaskFunction);
    }

    private boolean ships(Use use) {
        return use.role() == Use.Role.ARGUMENT && flow.symbols().hasTrait(use.consumer(), SparkTrait.TASK);
    }

    /** The driver's code among what runs from these statements. */
    public List<Site> driverCode(List<Site> statements) {
        return Reachable.from(statements, flow, this::isTaskFunction).stream()
                .filter(site -> !isCalledByTask(site.frame()))
                .toList();
    }

    private boolean isCalledByTask(Frame frame) {
        Site call = frame.call();
        return call != null && (flow.symbols().hasTrait(call.node(), SparkTrait.TASK) || isCalledByTask(call.frame()));
    }
}
