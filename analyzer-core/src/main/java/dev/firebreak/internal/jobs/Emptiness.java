package dev.firebreak.internal.jobs;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.lineage.Purpose;
import dev.firebreak.internal.lineage.Sizes;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Branch;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Jump;
import dev.firebreak.internal.tree.Literal;
import dev.firebreak.internal.tree.Node;
import java.util.List;
import java.util.Set;

/** Tells whether stopping at the first row would save much of a count that is compared with zero. */
public final class Emptiness {
    private static final Set<String> ASSERTIONS =
            Texts.wordSet("assert require assume checkState checkArgument isTrue");

    private final Flow flow;
    private final Sizes sizes;

    public Emptiness(Flow flow, Sizes sizes) {
        this.flow = flow;
        this.sizes = sizes;
    }

    public boolean savesMuch(Operation count, List<Call> tests) {
        Purpose purpose = sizes.purposes().of(count.input());
        boolean isRepeated = flow.origins().of(count.input()).stream()
                .anyMatch(origin -> !flow.loops().around(origin, null).isEmpty());
        if (purpose.isSlight() && !(purpose == Purpose.EXCERPT && isRepeated)) {
            return false;
        }
        // Where a good run has no rows, it must look at all the input to know that.
        return !sizes.purposes().holdsFailures(count.input()) && tests.stream().noneMatch(Emptiness::demandsNoRows);
    }

    private static boolean demandsNoRows(Call test) {
        boolean holdsWhenEmpty = List.of("==", "equals").contains(test.name())
                || (test.name().startsWith("<") && !(test.receiver() instanceof Literal))
                || (test.name().startsWith(">") && test.receiver() instanceof Literal);
        if (test.parent() instanceof Branch branch && branch.test() == test) {
            int withRows = holdsWhenEmpty ? 1 : 0;
            return withRows < branch.arms().size() && throwsAtEnd(branch.arms().get(withRows));
        }
        return holdsWhenEmpty && test.parent() instanceof Call check && ASSERTIONS.contains(check.name());
    }

    private static boolean throwsAtEnd(Node code) {
        if (code instanceof Block block) {
            return !block.children().isEmpty()
                    && throwsAtEnd(block.children().get(block.children().size() - 1));
        }
        return code instanceof Jump jump && jump.kind() == Jump.Kind.THROW;
    }
}
