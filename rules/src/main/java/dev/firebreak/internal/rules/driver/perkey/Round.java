package dev.firebreak.internal.rules.driver.perkey;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The body of a loop on the driver.
 *
 * @param loop a {@link Loop}, or the call of a collection's method
 * @param over the collection, or the number that an index counts up to
 * @param elements the variables that change with each round
 */
record Round(Site loop, Site over, List<Site> body, List<Variable> elements) {
    /** A schema is a collection that no table describes. */
    private static final Set<String> LOOPS = Texts.wordSet("foreach map flatMap filter filterNot foldLeft collect");

    static Optional<Round> at(Node node, Flow flow) {
        if (node instanceof Loop loop) {
            return written(loop, flow.symbols());
        }
        return node instanceof Call call && !call.args().isEmpty() ? called(call, flow) : Optional.empty();
    }

    private static Optional<Round> written(Loop loop, Symbols symbols) {
        Variable element = loop.element();
        Node over = loop.head();
        if (element == null && over instanceof Call test && test.receiver() != null) {
            boolean counts =
                    List.of("<", "<=").contains(test.name()) && test.args().size() == 1;
            element = counts || test.name().equals("hasNext") ? symbols.variable(test.receiver()) : null;
            over = counts ? test.args().get(0) : test.receiver();
        }
        return element == null
                ? Optional.empty()
                : Optional.of(new Round(
                        Site.anywhere(loop),
                        Site.anywhere(over),
                        List.of(Site.anywhere(loop.body())),
                        List.of(element)));
    }

    private static Optional<Round> called(Call call, Flow flow) {
        Symbols symbols = flow.symbols();
        Site site = Site.anywhere(call);
        Node over = symbols.subject(call);
        List<Frame> frames = List.of();
        if (symbols.hasTrait(call, MethodTrait.EACH)) {
            frames = Stream.concat(flow.calls().callbacks(site).stream(), collecting(call, flow))
                    .toList();
        } else if (LOOPS.contains(call.name()) && symbols.signature(call) == null) {
            over = call.receiver();
            frames = flow.calls()
                    .callbacks(
                            site,
                            call.args().get(call.args().size() - 1),
                            call.name().equals("foldLeft") ? 2 : 1);
        }
        if (over == null || frames.isEmpty()) {
            return Optional.empty();
        }
        List<Variable> elements = frames.stream()
                .flatMap(frame ->
                        frame.routine().parameters().stream().skip(call.name().equals("foldLeft") ? 1 : 0))
                .toList();
        List<Site> body =
                frames.stream().flatMap(frame -> Reachable.body(frame).stream()).toList();
        return Optional.of(new Round(site, Site.anywhere(over), body, elements));
    }

    /** The functions in {@code collect(toMap(key, value))}. */
    private static Stream<Frame> collecting(Call call, Flow flow) {
        return call.name().equals("collect")
                        && call.args().get(0) instanceof Call collector
                        && collector.name().equals("toMap")
                ? collector.args().stream()
                        .limit(2)
                        .flatMap(function -> flow.calls().callbacks(Site.anywhere(call), function, 1).stream())
                : Stream.of();
    }

    /** Whether some code runs anew on each round. */
    boolean holds(Site code) {
        return loop.node() instanceof Loop written
                ? code.chain().stream().anyMatch(site -> site.node().isWithin(written.body()))
                : code.chain().stream().skip(1).anyMatch(site -> site.node() == loop.node());
    }

    /** Whether an expression is made from the round's element. */
    boolean shapes(Site value) {
        return shapes(value, new HashSet<>());
    }

    private boolean shapes(Site value, Set<Site> seen) {
        return seen.add(value)
                && value.node().descendants().stream()
                        .anyMatch(node -> node instanceof Call name
                                && name.local() instanceof Variable variable
                                && (elements.contains(variable)
                                        || given(value.at(variable)).anyMatch(part -> shapes(part, seen))));
    }

    private Stream<Site> given(Site declared) {
        Variable variable = (Variable) declared.node();
        if (variable.parent() instanceof Routine routine) {
            return Stream.ofNullable(
                    declared.frame().runs(routine) ? declared.frame().argument(variable) : null);
        }
        return Stream.concat(
                        Stream.ofNullable(variable.initializer()),
                        variable.assignments().stream().map(Assign::value))
                .map(declared::at);
    }

    /** As a search does. */
    boolean mayStopEarly() {
        if (loop.node() instanceof Call call
                && List.of("find", "exists", "forall", "takeWhile", "anyMatch", "allMatch", "noneMatch")
                        .contains(call.name())) {
            return true;
        }
        return loop.node().descendants().stream()
                .anyMatch(node -> node instanceof Jump jump
                        && (jump.kind() == Jump.Kind.BREAK
                                ? leavesLoop(jump)
                                : jump.kind() == Jump.Kind.RETURN
                                        && jump.leaves() == loop.node().methodAround()));
    }

    private boolean leavesLoop(Jump jump) {
        return jump.outwards()
                .filter(around -> around instanceof Loop
                        || (around instanceof Branch branch && !branch.labels().isEmpty()))
                .findFirst()
                .equals(Optional.of(loop.node()));
    }
}
