package dev.firebreak.internal.merging;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Mutation;
import dev.firebreak.internal.flow.Reachable;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.flow.Use;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Assign;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Branch;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Jump;
import dev.firebreak.internal.tree.Loop;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a hand-written pass over a group's values leaves behind. */
final class LoopBody {
    private final Flow flow;
    private final Symbols symbols;
    private final Node scope;
    private final List<Site> code;
    private final Set<Reduction.Kind> kinds = new LinkedHashSet<>();
    private final List<Site> copies = new ArrayList<>();
    private boolean needsAll;

    /** @param scope the loop or function; what is declared in it lasts for one value only */
    LoopBody(Flow flow, List<Site> statements, Node scope) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.scope = scope;
        this.code = Reachable.from(statements, flow, node -> false);
        List<Mutation> changes = Mutation.among(code, symbols).stream()
                .filter(this::outlivesTheRound)
                .toList();
        changes.forEach(change -> read(change, changes));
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

    boolean needsAll() {
        return needsAll;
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
                        .allMatch(object -> isMadeInRound(object) && !symbols.hasTrait(object.node(), "part"));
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
                || code.stream()
                        .anyMatch(site -> site.node() instanceof Call read
                                && symbols.hasTrait(read, "part")
                                && read.receiver() != null
                                && variable != null
                                && symbols.variable(read.receiver()) == variable);
        return readsEntry
                && map.arg(0).arg(1).is("Number")
                && flow.loops().around(change.site(), scope).stream()
                        .allMatch(loop -> loop.site().node() == scope
                                || !loop.site().node().isWithin(scope));
    }

    private boolean shrinks(Mutation change) {
        return symbols.hasTrait(change.site().node(), "shrinks");
    }

    private void assigned(Mutation change, Assign assign, Type type) {
        Variable variable = symbols.variable(change.target().node());
        boolean feedsItself = mentions(assign.value(), variable);
        if (!assign.isPlain() || feedsItself) {
            needsAll |= type.is("String")
                    && (!assign.isPlain() || change.addend(symbols) != null || assign.value() instanceof Call);
            kinds.add(
                    change.counts(symbols)
                            ? Reduction.Kind.COUNT
                            : change.addend(symbols) != null
                                    ? Reduction.Kind.SUM
                                    : assign.value() instanceof Call call
                                                    && List.of("min", "max").contains(call.name())
                                            ? Reduction.Kind.valueOf(call.name().toUpperCase(Locale.ROOT))
                                            : Reduction.Kind.REDUCE);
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
                : symbols.hasTrait(call, "prints");
        return isStatement
                && isUnknown
                && flow.uses().of(site).stream()
                        .allMatch(use -> use.role() == Use.Role.DISCARDED || use.consumer() == scope);
    }
}
