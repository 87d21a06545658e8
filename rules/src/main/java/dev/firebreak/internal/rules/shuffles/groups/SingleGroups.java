package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import java.util.List;
import java.util.Objects;

/** Recognizes code that keeps a group only if it has one value. That drops whole groups, and merges nothing. */
final class SingleGroups {
    private SingleGroups() {}

    /** As in {@code if (xs.size == 1) Some(xs.head) else None}. */
    static boolean areFoundByCount(List<Reduction> found) {
        List<Reduction> others = found.stream()
                .filter(reduction -> reduction.kind() != Reduction.Kind.FIRST)
                .toList();
        return !others.isEmpty()
                && others.size() < found.size()
                && others.stream().allMatch(SingleGroups::isComparedWithOne);
    }

    private static boolean isComparedWithOne(Reduction count) {
        return count.kind() == Reduction.Kind.COUNT
                && count.site().node().parent() instanceof Call test
                && List.of("==", "!=", ">").contains(test.name())
                && test.args().stream().anyMatch(arg -> arg instanceof Literal one && Objects.equals(one.value(), 1L));
    }

    /** One {@code next}, and then a {@code hasNext} that no loop repeats. */
    static boolean areFoundByIterator(List<Use> uses, Flow flow) {
        Symbols symbols = flow.symbols();
        List<Call> calls = uses.stream()
                .map(Use::consumer)
                .filter(Call.class::isInstance)
                .map(Call.class::cast)
                .toList();
        List<Call> taken =
                calls.stream().filter(call -> call.name().equals("next")).toList();
        return taken.size() == 1
                && calls.stream()
                        .noneMatch(call ->
                                symbols.hasTrait(call, MethodTrait.EACH) || symbols.hasTrait(call, MethodTrait.ALL))
                && flow.loops().around(Site.anywhere(taken.get(0)), null).stream()
                        .noneMatch(loop -> isOver(loop, calls))
                && calls.stream()
                        .anyMatch(call -> call.name().equals("hasNext")
                                && taken.get(0).span().isBefore(call.span()));
    }

    private static boolean isOver(Loops.Repetition loop, List<Call> calls) {
        return calls.stream()
                .anyMatch(call -> call.name().equals("hasNext")
                        && call.isWithin(loop.site().node()));
    }
}
