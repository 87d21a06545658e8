package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a task's function opens, and closes again before it returns. */
final class Closings {
    /**
     * @param place the call that closes it, or where it is named as the resource of a block
     * @param opened where it is made
     * @param lent the parameters through which a library lends it to a function
     */
    record Closing(Site place, Site opened, Type type, List<Variable> lent) {
        boolean closes(Site origin) {
            return origin.mayBe(opened) || (origin.node() instanceof Variable parameter && lent.contains(parameter));
        }
    }

    private static final Set<String> CLOSING = Set.of("close", "shutdown");

    private final Task task;
    private final Flow flow;
    private final Symbols symbols;

    Closings(Task task, Flow flow) {
        this.task = task;
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    List<Closing> all() {
        List<Closing> found = new ArrayList<>();
        for (Site site : task.certainCode()) {
            Node resource = closedAt(site.node());
            List<Site> origins = resource == null ? List.of() : flow.origins().of(site.at(resource));
            if (origins.size() == 1 && isOwn(origins.get(0)) && alwaysFollows(site, origins.get(0))) {
                Site opened = origins.get(0);
                Node typed = site.node().parent() instanceof Variable declared ? declared : requireNonNull(resource);
                found.add(new Closing(
                        site, opened, symbols.typeOf(opened.node()).or(symbols.typeOf(typed)), lentBy(site)));
            }
        }
        return found;
    }

    private List<Variable> lentBy(Site close) {
        return flow.calls().callbacks(close).stream()
                .flatMap(frame -> frame.routine().parameters().stream())
                .toList();
    }

    private @Nullable Node closedAt(Node node) {
        if (isResourceOfBlock(node)) {
            return node;
        }
        if (!(node instanceof Call call) || symbols.isMethodValue(call)) {
            return null;
        }
        if (CLOSING.contains(call.name()) && call.args().isEmpty()) {
            return call.receiver();
        }
        Signature row = symbols.signature(call);
        boolean closesArgument = call.name().equals("closeQuietly")
                || (row != null && row.family().startsWith("Using"));
        return closesArgument && !call.args().isEmpty() ? call.args().get(0) : null;
    }

    private static boolean isResourceOfBlock(Node value) {
        Node statement = value.parent() instanceof Variable declared ? declared : value;
        return statement.parent() instanceof Block body
                && body.parent() instanceof Try attempt
                && attempt.resources().contains(statement);
    }

    private boolean isOwn(Site opened) {
        return opened.frame().isRemote() && !(opened.node() instanceof Variable);
    }

    private boolean alwaysFollows(Site close, Site opened) {
        Site statement =
                isTried(close.node()) ? close.at(requireNonNull(close.node().parent())) : close;
        if (!Evaluation.isImmediate(task, statement, symbols) || isHandedOver(statement.node())) {
            return false;
        }
        List<Site> opening = task.callsTo(opened);
        for (Site step : task.callsTo(close)) {
            for (Node node : Evaluation.outwards(step.node())) {
                if (opening.stream()
                        .anyMatch(call ->
                                call.frame() == step.frame() && call.node().isWithin(node))) {
                    return true;
                }
                if (Evaluation.isOptional(node) && !isNullCheck(step.at(node), opened)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isTried(Node close) {
        return close.parent() instanceof Call attempt && attempt.name().equals("Try") && attempt.receiver() != close;
    }

    /** A {@code close} has no value, so Scala code that takes one as an argument takes it by name, to run it later. */
    private static boolean isHandedOver(Node close) {
        return close instanceof Call call
                && CLOSING.contains(call.name())
                && Evaluation.outwards(close).stream()
                        .anyMatch(node -> node.parent() != null
                                && Calls.written(node.parent()).values().contains(node));
    }

    private boolean isNullCheck(Site arm, Site opened) {
        return arm.node().parent() instanceof Branch branch
                && branch.arms().get(0) == arm.node()
                && branch.test() instanceof Call test
                && test.name().equals("!=")
                && test.children().stream().anyMatch(side -> side instanceof Literal none && none.value() == null)
                && test.children().stream()
                        .flatMap(side -> flow.origins().of(arm.at(side)).stream())
                        .anyMatch(opened::mayBe);
    }

    /** Whether a result can be returned on a path that passes the closing by. */
    boolean isSkippedBy(Closing closing, Site result) {
        for (Site step : task.callsTo(closing.place())) {
            boolean leavesEarly = Evaluation.before(step.node())
                    .anyMatch(node -> node instanceof Jump jump
                            && jump.kind() == Jump.Kind.RETURN
                            && jump.leaves() == step.node().routine()
                            && (jump.value() == null
                                    || flow.origins().of(step.at(jump.value())).stream()
                                            .anyMatch(result::mayBe)));
            if (leavesEarly) {
                return true;
            }
        }
        return false;
    }
}
