package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells whether a piece of code runs where it is written, and whether it always does. */
final class Evaluation {
    private static final Set<String> DEFERRING = Texts.wordSet("continually ++ getOrElse orElse getOrElseUpdate fill");
    private static final Set<String> WRAPPING = Texts.wordSet("Try Future allCatch");

    private Evaluation() {}

    /** The node and those around it, short of its routine. */
    static List<Node> outwards(Node node) {
        List<Node> all = new ArrayList<>();
        for (Node each = node; each != null && each != node.routine(); each = each.parent()) {
            all.add(each);
        }
        return all;
    }

    /** Whether it runs before the task's function returns, and is not put aside in a function or an object. */
    static boolean isImmediate(Task task, Site site, Symbols symbols) {
        return task.callsTo(site).stream()
                .allMatch(step -> step.frame().runs(requireNonNull(step.node().routine()))
                        && outwards(step.node()).stream().noneMatch(node -> isDeferred(node, symbols)));
    }

    static boolean isDeferred(Node node, Symbols symbols) {
        if (node instanceof Variable variable) {
            return variable.is(Modifier.LAZY);
        }
        if (!(node.parent() instanceof Call taker) || taker.receiver() == node) {
            return false;
        }
        Call named = taker.style() == Call.Style.CONTINUED && taker.receiver() instanceof Call first ? first : taker;
        Method method = symbols.method(named);
        if (method != null) {
            return method.parameters().stream().anyMatch(parameter -> parameter.is(Modifier.BY_NAME));
        }
        return DEFERRING.contains(named.name())
                || WRAPPING.contains(named.name())
                || (named.receiver() instanceof Call owner && WRAPPING.contains(owner.name()));
    }

    /** Whether the node's parent can run without it. */
    static boolean isOptional(Node node) {
        Node parent = node.parent();
        if (parent instanceof Branch branch) {
            return node != branch.test() && (branch.arms().size() > 1 || !branch.isExhaustive() || isTested(branch));
        }
        if (parent instanceof Loop loop) {
            // The body of a do-while stands before its condition, and runs at least once.
            return node == loop.body()
                    && loop.head().span().start() <= firstStatement(node).span().start();
        }
        if (parent instanceof Try attempt) {
            return node != attempt.body() && attempt.outcomes().contains(node);
        }
        return parent instanceof Call call
                && call.receiver() != node
                && List.of("&&", "||").contains(call.name());
    }

    private static boolean isTested(Branch branch) {
        return branch.labels().stream().anyMatch(label -> !label.constants().isEmpty());
    }

    private static Node firstStatement(Node body) {
        return body instanceof Block && !body.children().isEmpty()
                ? body.children().get(0)
                : body;
    }

    /** All that stands in the statements before a node, in its own routine. */
    static Stream<Node> before(Node node) {
        return outwards(node).stream()
                .filter(statement -> statement.parent() instanceof Block)
                .flatMap(statement -> requireNonNull(statement.parent()).children().stream()
                        .takeWhile(earlier -> earlier != statement))
                .flatMap(earlier -> earlier.descendants().stream());
    }
}
