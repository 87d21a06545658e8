package dev.firebreak.internal.rules.shuffles.unreleased;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the loops and streams that repeat a call, also from the methods that lead to it. */
final class RoundFinder {
    private static final int MOST_OF_FEW = 10;
    private static final int MAX_ROUTINES = 24;

    private final Flow flow;
    private final List<Round> found = new ArrayList<>();
    private final Set<Routine> seen = new HashSet<>();

    RoundFinder(Flow flow) {
        this.flow = flow;
    }

    List<Round> leadingTo(Node call) {
        Node child = call;
        for (Node parent = child.parent(); parent != null && !(parent instanceof ClassDecl); parent = parent.parent()) {
            if (parent instanceof Loop loop && loop.repeats(child)) {
                Site site = Site.anywhere(loop);
                add(
                        site,
                        loop,
                        loop.element() == null ? ofCondition(site.at(loop.head())) : ofElements(site.at(loop.head())));
            } else if (parent instanceof Routine routine && seen.size() < MAX_ROUTINES && seen.add(routine)) {
                flow.uses().asFunction(routine, Frame.ANY).forEach(use -> handedTo(use, routine));
                if (routine instanceof Method) {
                    flow.references().callers(routine).forEach(caller -> calledBy(caller, routine));
                }
            }
            if (parent instanceof Method) {
                break;
            }
            child = parent;
        }
        return found;
    }

    private void calledBy(Node caller, Routine method) {
        if (caller.methodAround() == method && runsAction(method)) {
            add(Site.anywhere(caller), method, Optional.of(Round.Kind.RECURSION));
        }
        leadingTo(caller);
    }

    /** A recursion that never looks at its data follows a schema or a path, and is shallow. */
    private boolean runsAction(Routine method) {
        return method.descendants().stream().anyMatch(node -> flow.symbols().hasTrait(node, SparkTrait.ACTION));
    }

    private void handedTo(Use use, Routine function) {
        if (use.role() != Use.Role.ARGUMENT || !(use.consumer() instanceof Call taker)) {
            return;
        }
        Node subject = flow.symbols().subject(taker);
        if (List.of("foreachBatch", "foreachRDD").contains(taker.name())) {
            add(use.site(), function, Optional.of(Round.Kind.STREAM));
        } else if (List.of("scheduleAtFixedRate", "scheduleWithFixedDelay").contains(taker.name())) {
            add(use.site(), function, Optional.of(Round.Kind.LONG_LOOP));
        } else if (subject != null && flow.symbols().hasTrait(taker, MethodTrait.EACH)) {
            add(use.site(), function, ofElements(use.site().at(subject)));
        }
    }

    private void add(Site driver, Node scope, Optional<Round.Kind> kind) {
        kind.ifPresent(known -> found.add(new Round(driver, scope, known)));
    }

    private Optional<Round.Kind> ofElements(Site collection) {
        Optional<Long> count = flow.constants().count(collection);
        if (count.isPresent()) {
            return count.filter(rounds -> rounds > MOST_OF_FEW).map(rounds -> Round.Kind.LONG_LOOP);
        }
        return flow.origins().of(collection).stream()
                .flatMap(origin -> origin.node() instanceof Call range
                                && List.of("to", "until", "range", "rangeClosed")
                                        .contains(range.name())
                                && !range.args().isEmpty()
                        ? Stream.of(
                                ofBound(origin.at(range.args().get(range.args().size() - 1))))
                        : Stream.of())
                .findFirst()
                .orElse(Optional.of(Round.Kind.LIST));
    }

    private Optional<Round.Kind> ofCondition(Site condition) {
        if (!(condition.node() instanceof Call test)) {
            return Optional.of(Round.Kind.LONG_LOOP);
        }
        if (test.name().equals("&&")) {
            List<Optional<Round.Kind>> sides = test.children().stream()
                    .map(side -> ofCondition(condition.at(side)))
                    .toList();
            return sides.contains(Optional.<Round.Kind>empty())
                    ? Optional.empty()
                    : sides.stream().flatMap(Optional::stream).max(Comparator.naturalOrder());
        }
        if (List.of("<", "<=").contains(test.name()) && test.args().size() == 1) {
            return ofBound(condition.at(test.args().get(0)));
        }
        return Optional.of(test.name().equals("hasNext") ? Round.Kind.LIST : Round.Kind.LONG_LOOP);
    }

    private Optional<Round.Kind> ofBound(Site bound) {
        if (flow.constants()
                .whole(bound)
                .filter(rounds -> rounds <= MOST_OF_FEW)
                .isPresent()) {
            return Optional.empty();
        }
        boolean isLength = flow.origins().of(bound).stream()
                .anyMatch(origin -> origin.node() instanceof Call call
                        && List.of("size", "length").contains(call.name()));
        return Optional.of(isLength ? Round.Kind.LIST : Round.Kind.LONG_LOOP);
    }
}
