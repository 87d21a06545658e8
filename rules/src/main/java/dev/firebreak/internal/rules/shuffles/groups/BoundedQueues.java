package dev.firebreak.internal.rules.shuffles.groups;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Knows the collections that keep only a few of what they are given. */
final class BoundedQueues {
    private static final Set<String> LIBRARY_CLASSES =
            Texts.wordSet("BoundedPriorityQueue EvictingQueue CircularFifoQueue CircularFifoBuffer TopKSelector");
    private static final Set<String> ADDING = Texts.wordSet("add addAll addOne offer offerAll enqueue += ++=");

    private final Flow flow;
    private final Symbols symbols;

    BoundedQueues(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Whether a call or a `+=` adds to one. */
    boolean isFedBy(Site site) {
        if (site.node() instanceof Assign assign) {
            return ADDING.contains(assign.operator() + "=") && isBounded(site.at(assign.target()));
        }
        return site.node() instanceof Call call
                && call.receiver() != null
                && ADDING.contains(call.name())
                && isBounded(site.at(call.receiver()));
    }

    boolean isBounded(Site queue) {
        List<Site> origins = sourcesOf(queue);
        return isTrimmedByHand(queue.node())
                || (!origins.isEmpty() && origins.stream().allMatch(this::makesOne));
    }

    /** As in {@code if (heap.size > k) heap.dequeue()}. */
    private static boolean isTrimmedByHand(Node queue) {
        if (!(queue instanceof Call name && name.local() instanceof Variable heap)) {
            return false;
        }
        List<Node> calls =
                heap.uses().stream().map(use -> requireNonNull(use.parent())).toList();
        return calls.stream()
                        .anyMatch(
                                use -> use instanceof Call taken && taken.name().equals("dequeue"))
                && calls.stream().anyMatch(use -> comparesSizeWithLimit(requireNonNull(use.parent())));
    }

    /** Scala's `+=` leaves the variable with the queue that it had. */
    List<Site> sourcesOf(Site queue) {
        Variable held = symbols.variable(queue.node());
        boolean isFixed = held != null && held.is(Modifier.FINAL) && !held.isField() && held.parameterIndex() < 0;
        Node initial = isFixed ? requireNonNull(held).initializer() : null;
        return flow.origins().of(initial == null ? queue : queue.at(initial));
    }

    private boolean makesOne(Site origin) {
        ClassDecl own = flow.calls().classOf(origin);
        if (own != null) {
            return trimsItself(own);
        }
        return origin.node().chainedCalls().stream()
                        .map(Call::name)
                        .anyMatch(name -> name.equals("maximumSize") || LIBRARY_CLASSES.contains(name))
                || LIBRARY_CLASSES.contains(symbols.typeOf(origin.node()).simpleName());
    }

    /** It compares a size with a limit, and takes elements out of its one collection, or out of itself. */
    private boolean trimsItself(ClassDecl type) {
        List<Node> code = type.descendants();
        return symbols.fields(type).stream()
                                .filter(field -> symbols.typeOf(field).isCollection())
                                .count()
                        <= 1
                && code.stream().anyMatch(node -> symbols.hasTrait(node, MethodTrait.SHRINKS))
                && code.stream().anyMatch(BoundedQueues::comparesSizeWithLimit);
    }

    private static boolean comparesSizeWithLimit(Node node) {
        return node instanceof Call test
                && List.of("<", "<=", ">", ">=", "==").contains(test.name())
                && test.children().stream()
                        .anyMatch(side -> side instanceof Call size
                                && List.of("size", "length").contains(size.name()))
                && test.children().stream()
                        .noneMatch(side -> side instanceof Literal literal && Objects.equals(literal.value(), 0L));
    }
}
