package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what makes code run repeatedly: a loop, or a collection's method that calls it for each element. */
public final class Loops {
    /**
     * @param site the {@link Loop} or the collection's {@link Call}
     * @param over what is iterated, or null for a loop with a condition
     */
    public record Repetition(Site site, @Nullable Site over) {}

    private final Flow flow;
    private final Memo<Routine, Optional<Repetition>> ofCallers = new Memo<>(Optional.empty());

    Loops(Flow flow) {
        this.flow = flow;
    }

    /** Those around a node, innermost first, up to the frame's callers, and short of any that also holds {@code limit}. */
    public List<Repetition> around(Site site, @Nullable Node limit) {
        List<Repetition> found = new ArrayList<>();
        Node child = site.node();
        if (child instanceof Call reference
                && (flow.symbols().isMethodValue(reference)
                        || (reference.style() == Call.Style.NAME
                                && reference.parent() instanceof Call outer
                                && outer.args().equals(List.of(reference))
                                && flow.symbols().signature(reference) != null))) {
            forEach(site).ifPresent(found::add);
        }
        for (Node parent = child.parent();
                parent != null && (limit == null || !limit.isWithin(parent));
                child = parent, parent = parent.parent()) {
            if (parent instanceof Loop loop && loop.repeats(child)) {
                found.add(new Repetition(site.at(loop), loop.element() == null ? null : site.at(loop.head())));
            } else if (parent instanceof Routine routine) {
                Frame frame = site.frame().at(routine);
                if (frame.runs(routine) && frame.arguments() != null) {
                    found.addAll(around(requireNonNull(frame.call()), limit));
                    break;
                } else if (routine instanceof Lambda lambda) {
                    forEach(site.at(lambda.written())).ifPresent(found::add);
                } else {
                    break;
                }
            }
        }
        return found.stream().distinct().toList();
    }

    /** The first found around the node itself or around any call that leads to it. A method that calls itself is one too. */
    public Optional<Repetition> leadingTo(Site site) {
        List<Repetition> own = around(site, null);
        if (!own.isEmpty()) {
            return Optional.of(own.get(0));
        }
        if (!(site.node().methodAround() instanceof Method method)) {
            return Optional.empty();
        }
        return ofCallers.get(
                method,
                () -> flow.references().callers(method).stream()
                        .flatMap(caller -> caller.isWithin(method)
                                ? Stream.of(new Repetition(Site.anywhere(caller), null))
                                : leadingTo(Site.anywhere(caller)).stream())
                        .findFirst());
    }

    private Optional<Repetition> forEach(Site function) {
        for (Use use : flow.uses().of(function)) {
            if (use.role() == Use.Role.ARGUMENT
                    && use.consumer() instanceof Call call
                    && flow.symbols().hasTrait(call, MethodTrait.EACH)) {
                Node subject = flow.symbols().subject(call);
                return Optional.of(new Repetition(
                        use.site(), subject == null ? null : use.operand().at(subject)));
            }
        }
        return Optional.empty();
    }

    /** How often a loop that counts up to a fixed number goes round, at most. */
    public Optional<Long> rounds(Site loop) {
        if (loop.node() instanceof Loop written
                && written.element() == null
                && written.head() instanceof Call test
                && test.args().size() == 1
                && List.of("<", "<=").contains(test.name())) {
            return flow.constants().whole(loop.at(test.args().get(0)));
        }
        return Optional.empty();
    }
}
