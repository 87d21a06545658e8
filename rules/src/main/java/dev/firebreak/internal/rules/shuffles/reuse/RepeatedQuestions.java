package dev.firebreak.internal.rules.shuffles.reuse;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.jobs.Costs;
import dev.firebreak.internal.spark.jobs.Paths;
import dev.firebreak.internal.spark.jobs.Reuses;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the methods without parameters that look like a value, but run a costly job at each mention. */
final class RepeatedQuestions {
    /** @param calls two in one statement, where nothing between them can have changed the answer */
    record Question(Method method, Operation action, List<Node> calls) {}

    private final Flow flow;
    private final Operations operations;
    private final Costs costs;

    RepeatedQuestions(Flow flow, Operations operations, Reuses reuses) {
        this.flow = flow;
        this.operations = operations;
        this.costs = reuses.costs();
    }

    List<Question> in(Unit unit) {
        List<Question> found = new ArrayList<>();
        for (Operation action : operations.in(unit)) {
            if (action.has(SparkTrait.ACTION)
                    && action.call().routine() instanceof Method method
                    && method.parameters().isEmpty()
                    && method.results().stream().anyMatch(action.call()::isWithin)
                    && !action.isOn("SqlWriter")) {
                twoCalls(method)
                        .filter(calls -> costs.of(List.of(action.input()), origin -> false)
                                        .costly()
                                != null)
                        .ifPresent(calls -> found.add(new Question(method, action, calls)));
            }
        }
        return found;
    }

    private Optional<List<Node>> twoCalls(Method method) {
        List<Node> calls = flow.references().callers(method).stream()
                .filter(caller ->
                        caller instanceof Call call && (call.receiver() == null || call.receiver() instanceof This))
                .toList();
        for (int i = 1; i < calls.size(); i++) {
            Node first = calls.get(i - 1);
            Node second = calls.get(i);
            if (first.methodAround() == second.methodAround()
                    && !Paths.areExclusive(first, second, flow)
                    && !changesAnything(first, second)) {
                return Optional.of(List.of(first, second));
            }
        }
        return Optional.empty();
    }

    /** Asking before and after a write, or in a loop that waits, is meant to give two answers. */
    private boolean changesAnything(Node first, Node second) {
        Node around = requireNonNull(Definitions.childTowards(first, second).parent());
        return around.descendants().stream()
                .anyMatch(node -> node instanceof Loop
                        || (node instanceof Call call
                                && first.span().end() <= call.span().start()
                                && call.span().end() <= second.span().start()
                                && (call.parent() instanceof Block || operations.at(Site.anywhere(call)) != null)
                                && !flow.symbols().hasTrait(call, MethodTrait.PRINTS)));
    }
}
