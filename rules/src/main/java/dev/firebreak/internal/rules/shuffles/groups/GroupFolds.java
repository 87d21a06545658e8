package dev.firebreak.internal.rules.shuffles.groups;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.Fold;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads what task code does with one group in memory. */
final class GroupFolds {
    private static final Set<Reduction.Kind> MERGING =
            Set.of(Reduction.Kind.REDUCE, Reduction.Kind.BEST, Reduction.Kind.MIN, Reduction.Kind.MAX);

    private final Flow flow;
    private final Symbols symbols;
    private final BoundedQueues queues;
    private final Predicate<Use> passesOn;
    private final List<Reduction> found = new ArrayList<>();
    /** The loops and functions that run for each value. */
    private final Set<Node> passes = new LinkedHashSet<>();

    /** The objects that a pass merges the values into. The group's first value may be one. */
    private final Set<Node> totals = new HashSet<>();

    private final Set<Site> seen = new HashSet<>();

    /** @param passesOn whether a group that leaves its function is only reduced afterwards */
    GroupFolds(Flow flow, Predicate<Use> passesOn) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.passesOn = passesOn;
        this.queues = new BoundedQueues(flow);
    }

    List<Reduction> found() {
        if (SingleGroups.areFoundByCount(found)) {
            return List.of();
        }
        boolean merges = found.stream().anyMatch(reduction -> MERGING.contains(reduction.kind()));
        // Beside a merge, the first value is only where it starts.
        return found.stream()
                .filter(reduction -> !merges || reduction.kind() != Reduction.Kind.FIRST)
                .toList();
    }

    boolean onlyReduce(Site group) {
        return follow(group, false);
    }

    private boolean follow(Site group, boolean wasSorted) {
        if (!seen.add(group)) {
            return true;
        }
        List<Use> uses = flow.uses().of(group);
        boolean isSorted = wasSorted
                || uses.stream()
                        .anyMatch(use -> symbols.hasTrait(use.consumer(), MethodTrait.SORTS)
                                && symbols.hasTrait(use.consumer(), MethodTrait.MUTATES));
        return !SingleGroups.areFoundByIterator(uses, flow) && uses.stream().allMatch(use -> use(use, isSorted));
    }

    private boolean use(Use use, boolean isSorted) {
        Node consumer = use.consumer();
        if (use.role() == Use.Role.DISCARDED || flow.contents().adds(use)) {
            return true;
        }
        if (use.role() == Use.Role.ARGUMENT && keepsFew(use.site())) {
            return add(Reduction.Kind.TOP, use.site());
        }
        if (use.role() == Use.Role.ITERATED) {
            return !isSorted && loop(use.site());
        }
        if (use.role() == Use.Role.APPLIED) {
            return indexed(use.site(), isSorted);
        }
        if (consumer instanceof Call part && part.style() == Call.Style.PATTERN) {
            return !isSorted && (part.name().equals("_1") || foldsTheRest(use.site()));
        }
        Signature row = symbols.signature(consumer);
        if (row != null && symbols.subject((Call) consumer) == use.operand().node()) {
            return method(use.site(), row, isSorted);
        }
        if (consumer instanceof Call test && List.of("==", "!=").contains(test.name())) {
            return true;
        }
        if (row != null && row.has(MethodTrait.GROWS_ALL)) {
            return copiedInto(use.operand().at(requireNonNull(symbols.subject((Call) consumer))));
        }
        return (consumer instanceof New && isList(symbols.typeOf(consumer)))
                ? follow(use.site(), isSorted)
                : !isSorted && passesOn.test(use);
    }

    /** As in {@code case first :: rest => rest.foldLeft(first)(merge)}. */
    private boolean foldsTheRest(Site rest) {
        List<Use> uses = flow.uses().of(rest);
        return uses.stream()
                .allMatch(use -> use.role() == Use.Role.RECEIVER
                        && use.consumer() instanceof Call fold
                        && List.of("fold", "foldLeft").contains(fold.name())
                        && !holdsMany(symbols.libraryTypeOf(fold), false)
                        && add(Reduction.Kind.REDUCE, use.site()));
    }

    private boolean keepsFew(Site taker) {
        return queues.isFedBy(taker)
                || queues.isBounded(taker)
                || (taker.node() instanceof Call call
                        && List.of("greatestOf", "leastOf").contains(call.name()));
    }

    private static boolean isList(Type type) {
        return type.is("Seq")
                && !type.simpleName().endsWith("Set")
                && !type.simpleName().contains("Priority");
    }

    private boolean method(Site site, Signature row, boolean isSorted) {
        Call call = (Call) site.node();
        Signature collector = row.has(MethodTrait.COLLECTS) && call.args().size() == 1
                ? symbols.signature(call.args().get(0))
                : null;
        Signature meant = collector != null && collector.family().equals("Collectors$") ? collector : row;
        List<Frame> callbacks = flow.calls().callbacks(site);
        callbacks.forEach(frame -> passes.add(frame.routine()));
        if (meant.folds()) {
            return fold(site, meant.trait(Fold.class).orElseThrow(), isSorted);
        }
        if (meant.name().equals("groupingBy") || (row.name().equals("groupBy") && !isSorted)) {
            return tallies(site, row.name().equals("groupBy")) && add(Reduction.Kind.TALLY, site);
        }
        if (row.has(MethodTrait.INDEXES)) {
            return indexed(site, isSorted);
        }
        if (row.name().equals("unzip")) {
            return flow.uses().of(site).stream()
                    .allMatch(half -> half.role() == Use.Role.RECEIVER
                            && List.of("_1", "_2").contains(((Call) half.consumer()).name())
                            && follow(half.site(), isSorted));
        }
        if (row.has(MethodTrait.CUTS)) {
            return !isDerivedFromGroup(call.args()) && add(Reduction.Kind.TOP, site);
        }
        if (row.has(MethodTrait.SORTS)) {
            return row.has(MethodTrait.MUTATES)
                    || follow(site, isSorted || !call.name().equals("reverse"));
        }
        if (!isSorted && skipsTheFirst(call)) {
            return follow(site, false);
        }
        if (meant.has(MethodTrait.DEDUPES)
                || row.has(MethodTrait.REORDERS)
                || (isSorted && row.has(MethodTrait.SOME) && !row.has(MethodTrait.COLLECTS))) {
            return false;
        }
        if (row.has(MethodTrait.ALL)) {
            return follow(site, isSorted);
        }
        return row.has(MethodTrait.EACH)
                && !isSorted
                && !callbacks.isEmpty()
                && callbacks.stream().allMatch(frame -> body(Reachable.body(frame), frame.routine(), site));
    }

    /** As in {@code xs.tail.foldLeft(xs.head)(merge)}. */
    private boolean skipsTheFirst(Call call) {
        boolean skipsOne = call.name().equals("tail")
                || (List.of("drop", "skip").contains(call.name())
                        && call.args().stream()
                                .anyMatch(arg -> arg instanceof Literal one && Objects.equals(one.value(), 1L)));
        return skipsOne
                && call.parent() instanceof Call next
                && symbols.hasTrait(next, MethodTrait.EACH)
                && !symbols.hasTrait(next, MethodTrait.ALL);
    }

    /** A fold into a bounded queue, or one that cuts its list short at every step. */
    private boolean foldsIntoFew(Site fold) {
        List<Node> args = Calls.written(fold.node()).values();
        List<Site> results = flow.origins()
                .ofAll(flow.calls().callbacks(fold).stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .toList());
        return (args.size() > 1 && queues.isBounded(fold.at(args.get(0))))
                || (!results.isEmpty()
                        && results.stream().allMatch(result -> symbols.hasTrait(result.node(), MethodTrait.CUTS)));
    }

    /** Whether a group that is divided by a second key has each part only reduced. */
    private boolean tallies(Site division, boolean isScala) {
        if (!isScala) {
            return symbols.isReducingCollector(((Call) division.node()).args().get(0));
        }
        List<Use> uses = flow.uses().of(division);
        return !uses.isEmpty()
                && uses.stream().allMatch(use -> {
                    String name = use.role() == Use.Role.RECEIVER ? ((Call) use.consumer()).name() : "";
                    if (name.equals("view") || name.equals("values")) {
                        return tallies(use.site(), true);
                    }
                    boolean givesParts = name.equals("mapValues")
                            || (name.equals("map")
                                    && ((Call) division.node()).name().equals("values"));
                    List<Frame> frames = givesParts ? flow.calls().callbacks(use.site()) : List.of();
                    return !frames.isEmpty()
                            && frames.stream()
                                    .allMatch(frame ->
                                            frame.routine().parameters().size() == 1
                                                    && new GroupFolds(flow, part -> false)
                                                            .onlyReduce(new Site(
                                                                    frame.routine()
                                                                            .parameters()
                                                                            .get(0),
                                                                    frame)));
                });
    }

    private boolean fold(Site site, Fold kind, boolean isSorted) {
        Call call = (Call) site.node();
        if (call.name().equals("next")) {
            // An object that keeps the iterator may be asked for one value after another.
            if (call.receiver() != null
                    && Optional.ofNullable(symbols.variable(call.receiver()))
                            .filter(Variable::isField)
                            .isPresent()) {
                return false;
            }
            for (Node around = call.parent();
                    around != null && !(around instanceof Routine);
                    around = around.parent()) {
                if (around instanceof Loop loop && loop.element() == null) {
                    return !isSorted && loop(site.at(loop));
                }
            }
        }
        if (kind == Fold.REDUCE && foldsIntoFew(site)) {
            return add(Reduction.Kind.TOP, site);
        }
        Type result = symbols.libraryTypeOf(call);
        return switch (kind) {
            case TEST -> true;
            case COUNT -> add(Reduction.Kind.COUNT, site);
            case FIRST -> add(isSorted ? Reduction.Kind.BEST : Reduction.Kind.FIRST, site);
            // What is folded into a list or a text is still the whole group.
            case REDUCE ->
                !isSorted
                        && !holdsMany(
                                result,
                                call.args().size() > 1
                                        || (result.is("String")
                                                && call.args().stream()
                                                        .flatMap(arg -> arg.descendants().stream())
                                                        .anyMatch(node -> node instanceof Call join
                                                                && List.of("+", "concat")
                                                                        .contains(join.name()))))
                        && add(Reduction.Kind.REDUCE, site);
            case SUM, MEAN, MIN, MAX -> add(Reduction.Kind.valueOf(kind.name()), site);
        };
    }

    private static boolean holdsMany(Type type, boolean isBuilt) {
        boolean mayBeText = type.is("String") || type.is("Text") || !type.isKnown();
        boolean canGrow = type.isCollection() && !type.simpleName().equals("Array");
        boolean hasGrowingPart =
                type.is("Tuple") && type.args().stream().anyMatch(part -> part.isKnown() && holdsMany(part, false));
        return (isBuilt && mayBeText) || canGrow || hasGrowingPart;
    }

    /** By index, code takes the first value, or each in turn. */
    private boolean indexed(Site read, boolean isSorted) {
        List<Node> args = Calls.written(read.node()).values();
        Node index = args.isEmpty() ? null : args.get(args.size() - 1);
        if (index instanceof Literal literal) {
            return Objects.equals(literal.value(), 0L)
                    && add(isSorted ? Reduction.Kind.BEST : Reduction.Kind.FIRST, read);
        }
        Loop counting = index instanceof Call name && name.local() instanceof Variable counter
                ? loopCountedBy(counter, read.node())
                : null;
        return counting != null && !isSorted && loop(read.at(counting));
    }

    /** Null where the counter does more than step through the values, since their positions then matter. */
    private @Nullable Loop loopCountedBy(Variable counter, Node read) {
        Loop loop = read.outwards()
                .takeWhile(node -> !(node instanceof Routine))
                .filter(Loop.class::isInstance)
                .map(Loop.class::cast)
                .findFirst()
                .orElse(null);
        if (loop == null || !(loop.head() instanceof Call test) || !staysBelowSize(counter, test)) {
            return null;
        }
        boolean onlySteps = counter.assignments().size() == 1
                && counter.uses().stream()
                        .allMatch(use -> use.parent() == test
                                || use.isWithin(counter.assignments().get(0))
                                || isIndexOf(use, (Call) read));
        return onlySteps ? loop : null;
    }

    private boolean staysBelowSize(Variable counter, Call test) {
        boolean limitsCounter =
                test.name().equals("<") && test.receiver() != null && symbols.variable(test.receiver()) == counter;
        return limitsCounter
                && test.args().get(0) instanceof Call size
                && List.of("size", "length").contains(size.name());
    }

    private static boolean isIndexOf(Node use, Call read) {
        return use.parent() instanceof Call other && other.name().equals(read.name()) && other.receiver() != use;
    }

    private boolean loop(Site loop) {
        return !passes.add(loop.node()) || body(List.of(loop.at(((Loop) loop.node()).body())), loop.node(), loop);
    }

    private boolean body(List<Site> statements, Node scope, Site pass) {
        LoopBody body = new LoopBody(flow, statements, scope);
        body.kinds().forEach(kind -> add(kind, pass));
        totals.addAll(body.totals());
        return !body.needsAll() && body.copies().stream().allMatch(this::copiedInto);
    }

    private boolean copiedInto(Site collection) {
        List<Site> origins = flow.origins().held(collection, true);
        return !origins.isEmpty()
                && origins.stream()
                        .allMatch(origin -> isList(symbols.typeOf(origin.node()))
                                && !(origin.node() instanceof Variable)
                                && follow(origin, false));
    }

    private boolean add(Reduction.Kind kind, Site site) {
        return found.add(new Reduction(kind, site));
    }

    /** False where one pass over the values lies inside another, or needs another's result, as a variance needs the mean. */
    boolean areIndependent() {
        return passes.stream().noneMatch(pass -> {
            List<Node> inside = (pass instanceof Loop loop ? loop.body() : pass).descendants();
            return inside.stream()
                    .anyMatch(node -> node != pass
                            && ((passes.contains(node) && node instanceof Loop)
                                    || isResult(node)
                                    || (node instanceof Call call
                                            && call.local() instanceof Variable variable
                                            && !variable.isWithin(pass)
                                            && isDerived(variable, pass, new HashSet<>()))));
        });
    }

    private boolean isResult(Node node) {
        return found.stream().anyMatch(reduction -> reduction.site().node() == node && !(node instanceof Loop));
    }

    private boolean isDerivedFromGroup(List<Node> args) {
        return args.stream()
                .flatMap(arg -> arg.descendants().stream())
                .anyMatch(node -> node instanceof Call call && call.name().equals("/"));
    }

    private boolean isDerived(Variable variable, Node pass, Set<Variable> visited) {
        boolean isFilledHere = variable.uses().stream()
                .anyMatch(use -> use.isWithin(pass)
                        && requireNonNull(use.parent()).parent() instanceof Assign cell
                        && cell.target() == use.parent());
        if (!visited.add(variable)
                || isFilledHere
                || totals.contains(variable.initializer())
                || variable.assignments().stream().anyMatch(assign -> assign.isWithin(pass))) {
            return false;
        }
        if (variable.assignments().stream().anyMatch(assign -> passes.stream().anyMatch(assign::isWithin))) {
            return true;
        }
        return variable.initializer() != null
                && variable.initializer().descendants().stream()
                        .anyMatch(node -> isResult(node)
                                || (node instanceof Call call
                                        && call.local() instanceof Variable other
                                        && isDerived(other, pass, visited)));
    }
}
