package dev.firebreak.internal.rules.closures.unset;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells a value that a task only hands on from one that it uses. */
final class Copies {
    private final Flow flow;
    private final Symbols symbols;
    private final Task task;
    private final Set<Site> seen = new HashSet<>();

    private Copies(Flow flow, Task task) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.task = task;
    }

    /** Whether the value ends in variables that the task never looks at, and that do not leave it. */
    static boolean isOnlyCopied(Site value, Task task, Flow flow) {
        return new Copies(flow, task).goesUnused(value);
    }

    private boolean goesUnused(Site value) {
        Node node = value.node();
        Node parent = requireNonNull(node.parent());
        if (!seen.add(value) || !flow.conditions().canRun(value)) {
            return true;
        }
        if (node instanceof Call read && symbols.appliesVariable(read)) {
            return false;
        }
        if (parent instanceof Variable variable) {
            return isNeverUsed(variable, value.frame());
        }
        if (parent instanceof Assign assign) {
            Variable target = symbols.variable(assign.target());
            return assign.isPlain()
                    && target != null
                    && !symbols.appliesVariable((Call) assign.target())
                    && (assign.target() == node || isNeverUsed(target, value.frame()));
        }
        if (parent instanceof Cast) {
            return goesUnused(value.at(parent));
        }
        List<Frame> callees =
                Calls.written(parent).values().contains(node) ? flow.calls().callees(value.at(parent)) : List.of();
        return !callees.isEmpty() && callees.stream().allMatch(callee -> isIgnoredBy(callee, node));
    }

    private boolean isIgnoredBy(Frame callee, Node argument) {
        return callee.routine().parameters().stream()
                .anyMatch(parameter -> Optional.ofNullable(callee.argument(parameter))
                                .filter(given -> given.node() == argument)
                                .isPresent()
                        && isNeverUsed(parameter, callee));
    }

    /** Any field but a transient one may leave the task in a record. */
    private boolean isNeverUsed(Variable variable, Frame frame) {
        if (!variable.isField()) {
            return variable.uses().stream().allMatch(use -> goesUnused(new Site(use, frame.at(use))));
        }
        return variable.is(Modifier.TRANSIENT)
                && task.code().stream()
                        .filter(site -> symbols.variable(site.node()) == variable)
                        .allMatch(this::goesUnused);
    }
}
