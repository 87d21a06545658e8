package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.Fold;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what decides how many elements a collection in memory has. */
public final class Contents {
    /**
     * Something that gives a collection any number of elements: an allocation, a library call such as a read, a loop,
     * or a value from out of sight.
     *
     * @param isMerged whether equal elements or keys are merged on the way, as in a set or a map
     */
    public record Supply(Site site, boolean isMerged) {}

    private final Flow flow;

    Contents(Flow flow) {
        this.flow = flow;
    }

    /** Empty where the code lists the elements, or takes only a few. */
    public List<Supply> of(Site value) {
        Search search = new Search();
        search.follow(value, false);
        return search.found;
    }

    /** The same, and for an object that is filled through its methods, the loops in which its owner calls them. */
    public List<Supply> withCallersAdditions(Site value) {
        Search search = new Search();
        search.asksCallers = true;
        search.follow(value, false);
        return search.found;
    }

    /** The single elements that statements add to a collection, or store in an array's cells. */
    public List<Site> putInto(Site collection) {
        List<Site> elements = new ArrayList<>();
        for (Use use : flow.origins().of(collection).stream()
                .flatMap(origin -> flow.uses().of(origin).stream())
                .toList()) {
            Node consumer = use.consumer();
            Node write = consumer.parent() instanceof Assign cell && cell.target() == consumer
                    ? cell
                    : adds(use) ? consumer : null;
            (write instanceof Assign assign
                            ? List.of(assign.value())
                            : write == null
                                    ? List.<Node>of()
                                    : Calls.written(write).values())
                    .forEach(element -> elements.add(use.site().at(element)));
        }
        return elements;
    }

    /** Whether a use adds to the collection that it is given. */
    public boolean adds(Use use) {
        Symbols symbols = flow.symbols();
        if (use.role() == Use.Role.UPDATED) {
            return !((Assign) use.consumer()).isPlain()
                    && ((Assign) use.consumer()).operator().contains("+");
        }
        if (use.consumer() instanceof Call call && call.parent() instanceof Assign assign && assign.target() == call) {
            Variable indexed = symbols.variable(call);
            return indexed != null && symbols.libraryTypeOf(indexed).is("Map");
        }
        return use.consumer() instanceof Call call
                && symbols.subject(call) == use.operand().node()
                && (symbols.hasTrait(call, MethodTrait.GROWS) || symbols.hasTrait(call, MethodTrait.GROWS_ALL));
    }

    private final class Search {
        private final List<Supply> found = new ArrayList<>();
        private final Set<Site> seen = new HashSet<>();
        private final Symbols symbols = flow.symbols();
        private boolean asksCallers;

        void follow(Site value, boolean isMerged) {
            for (Site origin : flow.origins().of(value)) {
                if (seen.add(origin)) {
                    origin(origin, isMerged);
                }
            }
        }

        private void origin(Site origin, boolean wasMerged) {
            Node node = origin.node();
            Type type = symbols.libraryTypeOf(node);
            boolean isMerged = wasMerged
                    || type.is("Map")
                    || type.simpleName().endsWith("Set")
                    || symbols.hasTrait(node, MethodTrait.DEDUPES);
            Signature row = symbols.signature(node);
            if (node instanceof Assign assign) {
                follow(origin.at(assign.target()), isMerged);
                added(
                        origin,
                        assign.operator().length() > 1 ? assign.value() : null,
                        symbols.variable(assign.target()),
                        isMerged);
            } else if (row != null) {
                libraryCall(origin, row, isMerged);
            } else if (node instanceof New made
                    && type.isCollection()
                    && !made.type().name().equals("Array")) {
                made.args().stream()
                        .filter(arg -> !symbols.typeOf(arg).isScalar() && !(arg instanceof Lambda))
                        .forEach(arg -> follow(origin.at(arg), isMerged));
            } else if (!(node instanceof Literal)
                    && !(node instanceof Call call
                            && (call.name().equals("Nil") || call.style() == Call.Style.BUILT_IN))) {
                found.add(new Supply(origin, isMerged));
            }
            if ((type.isCollection() || type.is("Text")) && !(node instanceof Variable)) {
                additions(origin, isMerged);
            }
        }

        private void libraryCall(Site origin, Signature row, boolean isMerged) {
            Call call = (Call) origin.node();
            Node subject = symbols.subject(call);
            if (row.has(MethodTrait.LITERAL)) {
                boolean copies = row.family().equals("Helpers$")
                        && !row.name().startsWith("singleton")
                        && call.args().size() == 1
                        && symbols.typeOf(call.args().get(0)).isCollection();
                for (Node arg : call.args()) {
                    boolean spreads = arg instanceof Call inner
                            && inner.style() == Call.Style.BUILT_IN
                            && inner.name().equals("spread");
                    if (copies || spreads) {
                        follow(origin.at(spreads ? arg.children().get(0) : arg), isMerged);
                    }
                }
            } else if (subject != null
                    && row.family().equals("Tuple")
                    && !halved(origin.at(subject)).isEmpty()) {
                halved(origin.at(subject)).forEach(whole -> follow(whole, isMerged));
            } else if (subject != null && row.has(MethodTrait.ALL)) {
                follow(
                        origin.at(subject),
                        isMerged
                                || (row.has(MethodTrait.COLLECTS)
                                        && call.args().size() == 1
                                        && symbols.isReducingCollector(
                                                call.args().get(0))));
                if (row.has(MethodTrait.JOINS)) {
                    call.args().stream()
                            .filter(arg -> arg != subject && symbols.typeOf(arg).isCollection())
                            .forEach(arg -> follow(origin.at(arg), isMerged));
                    flow.calls()
                            .callbacks(origin)
                            .forEach(frame -> Calls.results(frame).forEach(result -> follow(result, isMerged)));
                } else if (grownByOne(call, subject)) {
                    added(origin, null, symbols.variable(subject), isMerged);
                }
            } else if (subject != null
                    && row.name().startsWith("fold")
                    && symbols.typeOf(call).isCollection()) {
                follow(origin.at(subject), isMerged);
            } else if (!row.has(MethodTrait.CUTS)
                    && !row.folds()
                    && !row.family().startsWith("Option")) {
                found.add(new Supply(origin, isMerged));
            }
        }

        /** The collections that were divided into a pair. */
        private List<Site> halved(Site pair) {
            return flow.origins().of(pair).stream()
                    .filter(made -> symbols.hasTrait(made.node(), MethodTrait.HALVES)
                            && ((Call) made.node()).receiver() != null)
                    .map(made -> made.at(requireNonNull(((Call) made.node()).receiver())))
                    .toList();
        }

        /** As in {@code xs = xs :+ x}. */
        private boolean grownByOne(Call call, Node subject) {
            return !call.args().isEmpty()
                    && call.parent() instanceof Assign assign
                    && symbols.variable(subject) != null
                    && symbols.variable(assign.target()) == symbols.variable(subject)
                    && symbols.hasTrait(call, MethodTrait.REORDERS);
        }

        private void additions(Site collection, boolean isMerged) {
            List<Use> uses = flow.uses().of(collection);
            // What is emptied or trimmed as it is filled is a buffer or a top k, whatever flows through it.
            if (uses.stream()
                    .anyMatch(use -> symbols.hasTrait(use.consumer(), MethodTrait.SHRINKS)
                            && !flow.loops()
                                    .around(use.site(), collection.node())
                                    .isEmpty())) {
                return;
            }
            for (Use use : uses) {
                if (adds(use)
                        && use.operand().frame().isRemote()
                                == collection.frame().isRemote()) {
                    List<Node> args = use.consumer() instanceof Assign assign
                            ? List.of(assign.value())
                            : Calls.written(use.consumer()).values();
                    boolean many = use.consumer() instanceof Assign assign
                            ? assign.operator().equals("++")
                            : symbols.hasTrait(use.consumer(), MethodTrait.GROWS_ALL);
                    Node elements = many && !args.isEmpty() ? args.get(args.size() - 1) : null;
                    added(use.site(), elements, collection.node(), isMerged);
                    for (Site call : asksCallers ? callsOnOwner(use.site(), collection) : List.<Site>of()) {
                        added(
                                call,
                                null,
                                requireNonNull(collection.frame().call()).node(),
                                isMerged);
                    }
                }
            }
        }

        /** The calls of the method that makes an addition, on the object that was made with the collection. */
        private List<Site> callsOnOwner(Site addition, Site collection) {
            Site owner = collection.frame().call();
            if (owner == null
                    || !(addition.node().routine() instanceof Method method)
                    || addition.frame().runs(method)) {
                return List.of();
            }
            return flow.uses().of(owner).stream()
                    .filter(use -> use.role() == Use.Role.RECEIVER && symbols.method((Call) use.consumer()) == method)
                    .map(Use::site)
                    .toList();
        }

        private void added(Site addition, @Nullable Node elements, @Nullable Node made, boolean isMerged) {
            if (elements != null) {
                follow(addition.at(elements), isMerged);
            }
            for (Loops.Repetition repetition : flow.loops().around(addition, made)) {
                if (repetition.over() != null) {
                    follow(repetition.over(), isMerged);
                } else {
                    conditionLoop(repetition.site(), isMerged);
                }
            }
        }

        /** A loop that asks an iterator or a list's size runs once for each of its elements. */
        private void conditionLoop(Site loop, boolean isMerged) {
            for (Node node :
                    loop.node() instanceof Loop written ? written.head().descendants() : List.<Node>of()) {
                Signature row = symbols.signature(node);
                Node subject = row == null ? null : symbols.subject((Call) node);
                if (row != null && subject != null && (row.has(Fold.TEST) || row.has(Fold.COUNT))) {
                    follow(loop.at(subject), isMerged);
                    return;
                }
            }
            found.add(new Supply(loop, isMerged));
        }
    }
}
