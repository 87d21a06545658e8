package dev.firebreak.internal.rules.closures.iterators;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.Variable;
import java.util.Set;

/** Tells whether a test or a handler may keep an empty partition from failing a piece of task code. */
final class Guards {
    private static final Set<String> CHECKS =
            Texts.wordSet("require assert assume checkState checkArgument isTrue break");
    private static final Set<String> UNRELATED_FAILURES =
            Texts.wordSet("IOException SQLException InterruptedException ParseException");

    private final Symbols symbols;

    Guards(Symbols symbols) {
        this.symbols = symbols;
    }

    /** A flag, a count or the partition's index can stand for the test, so any condition that the task computes counts. */
    boolean cover(Site step) {
        return Evaluation.outwards(step.node()).stream()
                        .anyMatch(node -> isChosenByTask(step.at(node)) || isCaught(node))
                || Evaluation.before(step.node()).anyMatch(node -> mayLeave(node, step));
    }

    private boolean isChosenByTask(Site code) {
        return Evaluation.isOptional(code.node())
                && !(code.node().parent() instanceof Branch branch && isFixedByDriver(code.at(branch.test())));
    }

    private boolean mayLeave(Node earlier, Site step) {
        if (earlier instanceof Call check && CHECKS.contains(check.name())) {
            return check.args().isEmpty()
                    || !isFixedByDriver(step.at(check.args().get(0)));
        }
        return earlier instanceof Jump
                && Definitions.exits(earlier)
                && earlier.routine() == step.node().routine()
                && Evaluation.outwards(earlier).stream().anyMatch(node -> isChosenByTask(step.at(node)));
    }

    /** Whether a test is made of nothing but constants and the driver's captured numbers, flags and texts. */
    private boolean isFixedByDriver(Site test) {
        return test.node().descendants().stream().allMatch(node -> {
            Variable variable = symbols.variable(node);
            if (variable != null) {
                return !variable.isField()
                        && !test.at(variable).frame().isRemote()
                        && symbols.typeOf(variable).isScalar();
            }
            return node instanceof Literal
                    || (node instanceof Call call && call.receiver() != null && symbols.method(call) == null);
        });
    }

    private static boolean isCaught(Node node) {
        return node.parent() instanceof Try attempt
                && attempt.body() == node
                && attempt.outcomes().stream().skip(1).anyMatch(handler -> !isUnrelated(handler) && !rethrows(handler));
    }

    private static boolean isUnrelated(Node handler) {
        return !handler.children().isEmpty()
                && handler.children().get(0) instanceof Variable caught
                && UNRELATED_FAILURES.contains(caught.header().type().simpleName());
    }

    private static boolean rethrows(Node handler) {
        return Definitions.exits(handler)
                && handler.descendants().stream()
                        .noneMatch(node -> node instanceof Jump jump && jump.kind() != Jump.Kind.THROW);
    }
}
