package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Tells whether two pieces of code, also in different methods, never both run in one process. */
public final class Alternatives {
    private static final int MAX_CALLS = 8;

    private final Flow flow;

    public Alternatives(Flow flow) {
        this.flow = flow;
    }

    public boolean areExclusive(Node one, Node other) {
        List<Node> ways = wayTo(one);
        List<Node> otherWays = wayTo(other);
        for (int i = 0; i < ways.size(); i++) {
            Node place = ways.get(i);
            for (Node otherPlace : otherWays) {
                if (place.routine() == otherPlace.routine()) {
                    boolean areApart = areOnDifferentArms(place, otherPlace)
                            || (i > 0 && isRuledOutByAnswer(ways.get(i - 1), place, otherPlace));
                    return areApart && runsOnce(place) && runsOnce(otherPlace);
                }
            }
        }
        return false;
    }

    /** The node, and the calls that lead to it for as long as there is only one. */
    private List<Node> wayTo(Node node) {
        List<Node> way = new ArrayList<>(List.of(node));
        while (way.size() < MAX_CALLS
                && way.get(way.size() - 1).routine() instanceof Method method
                && flow.references().callers(method).size() == 1) {
            way.add(flow.references().callers(method).get(0));
        }
        return way;
    }

    /** A second round could take the other arm, and see what the first has left. */
    private boolean runsOnce(Node node) {
        List<Node> way = wayTo(node);
        return way.get(way.size() - 1).routine() instanceof Method entry
                && (entry.name().equals("main")
                        || (way.size() > 1 && flow.references().hasNoCaller(entry)))
                && way.stream()
                        .allMatch(step ->
                                flow.loops().around(Site.anywhere(step), null).isEmpty());
    }

    private static boolean areOnDifferentArms(Node one, Node other) {
        if (one.isWithin(other) || other.isWithin(one)) {
            return false;
        }
        return one.span().isBefore(other.span())
                ? Definitions.areExclusive(one, other)
                : Definitions.areExclusive(other, one);
    }

    /** As in {@code if (!load()) compute()}, where {@code load} answers true whenever it gets as far as the code. */
    private static boolean isRuledOutByAnswer(Node code, Node call, Node other) {
        boolean isNegated = call.parent() instanceof Call not && not.name().equals("unary_!");
        Node test = isNegated ? Objects.requireNonNull(call.parent()) : call;
        if (!(test.parent() instanceof Branch branch)
                || branch.test() != test
                || !branch.labels().isEmpty()) {
            return false;
        }
        int arm = branch.arms().indexOf(Definitions.childTowards(other, test));
        return arm >= 0 && answersAfter(code, (arm == 0) == isNegated);
    }

    private static boolean answersAfter(Node code, boolean answer) {
        Routine method = Objects.requireNonNull(code.routine());
        List<Node> later = method.results().stream()
                .filter(result -> mayFollow(code, result))
                .toList();
        return !later.isEmpty()
                && later.stream()
                        .allMatch(result -> result instanceof Literal flag && Objects.equals(flag.value(), answer));
    }

    private static boolean mayFollow(Node code, Node result) {
        Node common = Definitions.childTowards(code, result);
        boolean shareLoop =
                Stream.iterate(common.parent(), Objects::nonNull, Node::parent).anyMatch(Loop.class::isInstance);
        return shareLoop || (!result.span().isBefore(code.span()) && !areOnDifferentArms(code, result));
    }
}
