package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import java.util.List;

/** Tells whether some code is sure to run on the driver and nowhere else. */
public final class DriverCode {
    private final Flow flow;
    private final Tasks tasks;
    private final Memo<Routine, Boolean> known = new Memo<>(true);

    public DriverCode(Flow flow, Tasks tasks) {
        this.flow = flow;
        this.tasks = tasks;
    }

    public boolean aloneRuns(Node node) {
        if (tasks.isInTaskFunction(node) || node.outwards().anyMatch(this::isAppliedByTask)) {
            return false;
        }
        if (!(node.methodAround() instanceof Method method)) {
            return false;
        }
        return known.get(method, () -> {
            if (method.name().equals("main") || usesSpark(method)) {
                return true;
            }
            List<Node> callers = flow.references().callers(method);
            return !callers.isEmpty()
                    && flow.references().sawAllOf(method)
                    && callers.stream().allMatch(this::aloneRuns);
        });
    }

    /** As by a helper that wraps {@code mapPartitions}. */
    private boolean isAppliedByTask(Node function) {
        return function instanceof Lambda
                && flow.uses().of(Site.anywhere(function)).stream()
                        .anyMatch(use -> tasks.isInTaskFunction(use.consumer()));
    }

    private boolean usesSpark(Method method) {
        return method.descendants().stream()
                .anyMatch(node -> node instanceof Call call
                        && call.receiver() != null
                        && DriverApi.isHandle(flow.symbols().typeOf(call.receiver())));
    }
}
