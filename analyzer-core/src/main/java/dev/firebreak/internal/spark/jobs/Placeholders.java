package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import java.util.List;
import java.util.Objects;

/** Recognizes the first value of a variable that a callback replaces before anything reads it. */
final class Placeholders {
    private Placeholders() {}

    static boolean isOverwritten(Call value, Flow flow) {
        return value.parent() instanceof Variable variable
                && variable.parent() instanceof Block
                && !variable.assignments().isEmpty()
                && replacesUnread(variable.assignments().get(0), variable, flow);
    }

    private static boolean replacesUnread(Assign first, Variable variable, Flow flow) {
        if (!(first.routine() instanceof Lambda callback) || !(callback.parent() instanceof Call taker)) {
            return false;
        }
        Node statement = Definitions.childTowards(taker, variable);
        boolean isTopOfCallback =
                first.parent() == callback || (first.parent() == callback.body() && callback.body() instanceof Block);
        boolean isOwnStatement = statement == taker || (statement instanceof Variable && taker.parent() == statement);
        return isTopOfCallback
                && isOwnStatement
                && variable.uses().stream()
                        .allMatch(use -> use == first.target() || first.span().isBefore(use.span()))
                && isAlwaysRun(callback, taker, flow);
    }

    private static boolean isAlwaysRun(Lambda callback, Call taker, Flow flow) {
        Call first = taker;
        while (first.style() == Call.Style.CONTINUED && first.receiver() instanceof Call earlier) {
            first = earlier;
        }
        List<Frame> helpers = flow.calls().callees(Site.anywhere(first));
        return !helpers.isEmpty()
                && helpers.stream()
                        .allMatch(helper -> helper.routine().parameters().stream()
                                .filter(parameter -> helper.argument(parameter) != null
                                        && Objects.requireNonNull(helper.argument(parameter))
                                                        .node()
                                                == callback)
                                .anyMatch(parameter -> usesOnEveryArm(helper.routine(), parameter, flow)));
    }

    /** A library's function, such as that of {@code foreach}, may never run. The project's own helpers are trusted to run theirs. */
    private static boolean usesOnEveryArm(Node code, Variable function, Flow flow) {
        if (code instanceof Branch branch) {
            return branch.isExhaustive() && branch.arms().stream().allMatch(arm -> usesOnEveryArm(arm, function, flow));
        }
        if (code instanceof Loop
                || (code instanceof Call library && flow.symbols().hasTrait(library, MethodTrait.EACH))) {
            return false;
        }
        return (code instanceof Call use && use.local() == function)
                || code.children().stream().anyMatch(part -> usesOnEveryArm(part, function, flow));
    }
}
