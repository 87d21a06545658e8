package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a hand-written pass over a group's values leaves behind. */
final class LoopBody {
    private final Flow flow;
    private final Symbols symbols;
    private final BoundedQueues queues;
    private final Node scope;
    private final List<Site> code;
    private final Set<Reduction.Kind> kinds = new LinkedHashSet<>();
    private final List<Site> copies = new ArrayList<>();
    private final Set<Node> totals = new HashSet<>();
    private boolean needsAll;

    /** @param scope the loop or function; what is declared in it lasts for one value only */
    LoopBody(Flow flow, List<Site> statements, Node scope) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.queues = new BoundedQueues(flow);
        this.scope = scope;
        List<Site> all = Reachable.from(statements, flow, node -> false);
        List<Site> feeds = all.stream()
                .filter(queues::isFedBy)
                .filter(this::feedsOuterObject)
                .toList();
        List<Site> merges = all.stream().filter(this::mergesOutOfSight).toList();
        this.code = all.stream()
                .filter(site -> !isPartOf(site, feeds) && !merges.contains(site))
                .toList();
        feeds.forEach(feed -> kinds.add(Reduction.Kind.TOP));
        merges.forEach(merge -> kinds.add(Reduction.Kind.REDUCE));
        List<Mutation> changes = Mutation.among(code, symbols).stream()
                .filter(this::outlivesTheRound)
                .toList();
        changes.forEach(change -> read(change, changes));
        merges.forEach(merge -> addTotal(merge.at(merge.node().children().get(0))));
        changes.stream()
                .filter(this::setsField)
                .forEach(change -> addTotal(flow.origins().receiver(change.target())));
        if (scope.descendants().stream()
                .anyMatch(node -> node instanceof Jump jump
                        && jump.kind() == Jump.Kind.RETURN
                        && jump.leaves() != scope
                        && jump.routine() == scope.routine())) {
            kinds.add(Reduction.Kind.FIRST);
        }
        needsAll |= code.stream().anyMatch(this::emits) || (kinds.isEmpty() && copies.isEmpty());
    }

    Set<Reduction.Kind> kinds() {
        return kinds;
    }

    /** The lists that the values are copied into. */
    List<Site> copies() {
        return copies;
    }

    /** Where the objects that the values are merged into come from. */
    Set<Node> totals() {
        return totals;
    }

    boolean needsAll() {
        return needsAll;
    }

    private boolean setsField(Mutation change) {
        Variable variable = symbols.variable(change.target().node());
        return variable != null && variable.isField() && !variable.is(Modifier.STATIC);
    }

    private void addTotal(Site object) {
        flow.origins().of(object).forEach(origin -> totals.add(origin.node()));
    }

    private static boolean isPartOf(Site site, List<Site> calls) {
        Site caller = site.frame().call();
        return calls.contains(site) || (caller != null && isPartOf(caller, calls));
    }

    private boolean feedsOuterObject(Site feed) {
        return queues
                .sourcesOf(feed.at(
                        feed.node() instanceof Assign assign
                                ? assign.target()
                                : feed.node().children().get(0)))
                .stream()
                .noneMatch(this::isMadeInRound);
    }

    /** A generated or library class takes in a value: {@code total.merge(x)}, or {@code total.setN(total.getN() + ..)}. */
    private boolean mergesOutOfSight(Site site) {
        if (!(site.node() instanceof Call call)
                || call.receiver() == null
                || call.args().size() != 1) {
            return false;
        }
        Variable total = symbols.variable(call.receiver());
        Node given = call.args().get(0);
        boolean merges = List.of("merge", "mergeWith", "combine").contains(call.name())
                ? total != null
                        && symbols.typeOf(given).isKnown()
                        && symbols.typeOf(given).equals(symbols.typeOf(total))
                : call.name().startsWith("set") && isArithmetic(given) && mentions(given, total);
        return merges
                && emits(site)
                && flow.origins().of(site.at(call.receiver())).stream().noneMatch(this::isMadeInRound);
    }

    private boolean isArithmetic(Node value) {
        return value instanceof Call call
                && List.of("+", "min", "max").contains(call.name())
                && !symbols.typeOf(call).is("String");
    }

    /** What a setter is given, for its own assignment; else the assigned value. */
    private Site givenValue(Site write, Assign assign) {
        Variable parameter = symbols.variable(assign.value());
        Site argument = parameter != null
                        && parameter.parent() instanceof Method setter
                        && write.frame().runs(setter)
                ? write.frame().argument(parameter)
                : null;
        return argument != null ? argument : write.at(assign.value());
    }

    /** As in {@code total.setN(total.getN() + x.getN())}. */
    private boolean readsBackThroughGetter(Site value, @Nullable Variable field) {
        Variable holder = value.node().parent() instanceof Call setter && setter.receiver() != null
                ? symbols.variable(setter.receiver())
                : null;
        return holder != null
                && value.node().descendants().stream()
                        .anyMatch(node -> node instanceof Call getter
                                && getter.receiver() != null
                                && symbols.variable(getter.receiver()) == holder
                                && gives(getter, field));
    }

    private boolean gives(Call getter, @Nullable Variable field) {
        Method method = symbols.method(getter);
        return method == null
                ? mentions(getter, field)
                : method.results().stream().anyMatch(result -> mentions(result, field));
    }

    private boolean outlivesTheRound(Mutation change) {
        Variable variable = symbols.variable(change.target().node());
        if (change.rebinds() && variable != null && !variable.isField()) {
            return !isMadeInRound(change.target().at(variable));
        }
        List<Site> objects = change.rebinds() && variable != null
                ? flow.origins().of(flow.origins().receiver(change.target()))
                : flow.origins().held(change.target(), true);
        return objects.isEmpty()
                || !objects.stream()
                        .flatMap(object -> object.node() instanceof Assign grown
                                ? queues.sourcesOf(object.at(grown.target())).stream()
                                : Stream.of(object))
                        .allMatch(
                                object -> isMadeInRound(object) && !symbols.hasTrait(object.node(), MethodTrait.PART));
    }

    private boolean isMadeInRound(Site site) {
        Site call = site.frame().call();
        return site.node().isWithin(scope) || (call != null && isMadeInRound(call));
    }

    private void read(Mutation change, List<Mutation> all) {
        Node node = change.site().node();
        Variable variable = symbols.variable(change.target().node());
        Type type = symbols.libraryTypeOf(
                variable != null ? variable : change.target().node());
        if (type.is("Atomic") || type.is("Dense")) {
            kinds.add(change.counts(symbols) ? Reduction.Kind.COUNT : Reduction.Kind.SUM);
        } else if (type.isCollection() && !type.simpleName().equals("Array")) {
            if (all.stream().anyMatch(other -> symbols.variable(other.target().node()) == variable && shrinks(other))
                    && code.stream()
                            .anyMatch(site -> site.node() instanceof Call size
                                    && List.of("size", "length").contains(size.name())
                                    && size.receiver() != null
                                    && symbols.variable(size.receiver()) == variable)) {
                kinds.add(Reduction.Kind.TOP);
            } else if (!change.rebinds() && type.is("Map") && tallies(change, type, variable)) {
                kinds.add(Reduction.Kind.TALLY);
            } else if (change.rebinds() || type.is("Map")) {
                needsAll = true;
            } else {
                copies.add(change.target());
            }
        } else if (node instanceof Assign assign && !type.is("Text")) {
            assigned(change, assign, type);
            // A total that some values start afresh depends on their order.
            needsAll |= change.rebinds()
                    && change.addend(symbols) != null
                    && all.stream()
                            .anyMatch(other -> symbols.variable(other.target().node()) == variable
                                    && other.site().node() instanceof Assign reset
                                    && reset.isPlain()
                                    && !mentions(reset.value(), variable));
        } else {
            needsAll = true;
        }
    }

    /** A map of numbers, where each value goes once into what its entry already holds. */
    private boolean tallies(Mutation change, Type map, @Nullable Variable variable) {
        Node write = change.site().node();
        boolean readsEntry = (write instanceof Assign assign && !assign.isPlain())
                || (write instanceof Call call && List.of("merge", "compute").contains(call.name()))
                || (variable != null && code.stream().anyMatch(site -> looksUpIn(variable, site.node())));
        return readsEntry
                && map.arg(0).arg(1).is("Number")
                && flow.loops().around(change.site(), scope).stream()
                        .allMatch(loop -> loop.site().node() == scope
                                || !loop.site().node().isWithin(scope));
    }

    private boolean looksUpIn(Variable map, Node node) {
        return node instanceof Call read
                && symbols.hasTrait(read, MethodTrait.PART)
                && read.receiver() != null
                && symbols.variable(read.receiver()) == map;
    }

    private boolean shrinks(Mutation change) {
        return symbols.hasTrait(change.site().node(), MethodTrait.SHRINKS);
    }

    private void assigned(Mutation change, Assign assign, Type type) {
        Variable variable = symbols.variable(change.target().node());
        boolean feedsItself = mentions(assign.value(), variable);
        Site given = givenValue(change.site(), assign);
        if (assign.isPlain() && readsBackThroughGetter(given, variable)) {
            needsAll |= type.is("String");
            kinds.add(Reduction.Kind.REDUCE);
        } else if (!assign.isPlain() || feedsItself) {
            needsAll |= type.is("String")
                    && (!assign.isPlain() || change.addend(symbols) != null || assign.value() instanceof Call);
            kinds.add(kindOfUpdate(change, assign));
        } else if (isUnderComparison(assign) || followsComparison(assign, variable)) {
            kinds.add(Reduction.Kind.BEST);
        } else {
            // Filling an array keeps every value, and remembering the previous one depends on their order.
            needsAll |= !change.rebinds()
                    || code.stream()
                            .anyMatch(site -> symbols.variable(site.node()) == variable
                                    && !(site.node().parent() instanceof Assign other
                                            && other.target() == site.node()));
            kinds.add(Reduction.Kind.FIRST);
        }
    }

    private Reduction.Kind kindOfUpdate(Mutation change, Assign assign) {
        if (change.counts(symbols)) {
            return Reduction.Kind.COUNT;
        }
        if (change.addend(symbols) != null) {
            return Reduction.Kind.SUM;
        }
        return switch (assign.value() instanceof Call call ? call.name() : "") {
            case "min" -> Reduction.Kind.MIN;
            case "max" -> Reduction.Kind.MAX;
            default -> Reduction.Kind.REDUCE;
        };
    }

    /** Under a test of something that the same branch assigns, as in {@code if (x > best) best = x}. */
    private boolean isUnderComparison(Assign assign) {
        for (Node child = assign; child != scope && child.parent() != null; child = child.parent()) {
            if (child.parent() instanceof Branch branch
                    && branch.children().stream()
                            .flatMap(arm -> arm.descendants().stream())
                            .anyMatch(node -> node instanceof Assign other
                                    && mentions(
                                            branch.test(),
                                            symbols.variable(
                                                    other.target() instanceof Call cell
                                                                    && cell.name()
                                                                            .equals("apply")
                                                                    && cell.receiver() != null
                                                            ? cell.receiver()
                                                            : other.target())))) {
                return true;
            }
        }
        return false;
    }

    /** As in {@code if (x <= best) continue; best = x;}. */
    private boolean followsComparison(Assign assign, @Nullable Variable variable) {
        return assign.parent() instanceof Block block
                && block.children().stream()
                        .takeWhile(statement -> statement != assign)
                        .anyMatch(statement -> statement instanceof Branch skip
                                && mentions(skip.test(), variable)
                                && skip.descendants().stream()
                                        .anyMatch(node ->
                                                node instanceof Jump jump && jump.kind() == Jump.Kind.CONTINUE));
    }

    private boolean mentions(Node expression, @Nullable Variable variable) {
        return variable != null
                && expression.descendants().stream().anyMatch(node -> symbols.variable(node) == variable);
    }

    /** A call into unknown code, made for its effect, may keep or write each value. */
    private boolean emits(Site site) {
        if (!(site.node() instanceof Call call) || call.args().isEmpty() || call.style() == Call.Style.BUILT_IN) {
            return false;
        }
        boolean isStatement = call.parent() instanceof Block
                || call.parent() instanceof Loop
                || call.parent() == scope
                || (call.parent() instanceof Branch branch && branch.test() != call);
        boolean isUnknown = symbols.signature(call) == null
                ? flow.calls().callees(site).isEmpty()
                        && symbols.constructed(call) == null
                        && symbols.variable(call) == null
                : symbols.hasTrait(call, MethodTrait.PRINTS);
        return isStatement
                && isUnknown
                && flow.uses().of(site).stream()
                        .allMatch(use -> use.role() == Use.Role.DISCARDED || use.consumer() == scope);
    }
}
