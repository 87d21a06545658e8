package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.merging.Algebra;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tasks.Accumulators;
import dev.firebreak.internal.tasks.Tasks;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Call;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The rewrites for one file's code. */
public record Fixes(
        ActionFixes actions, GroupFixes groups, MapFixes maps, CaptureFixes captures, AccumulatorFixes accumulators) {
    private static final Pattern QUESTION =
            Pattern.compile("(get|is|has|to|as)(\\p{Upper}.*)?|equals|contains|apply|\\W+");

    public static Fixes of(Flow flow, Operations operations, Tasks tasks, Accumulators accumulators) {
        Predicate<Operation> hasSideEffects = action -> operations.ancestry(action.input()).stream()
                .map(operations::at)
                .filter(Objects::nonNull)
                .flatMap(step -> tasks.of(step).stream())
                .anyMatch(task -> !accumulators.addedToBy(task).isEmpty()
                        || task.code().stream().anyMatch(site -> mayHaveEffect(site, flow)));
        return new Fixes(
                new ActionFixes(flow.symbols(), hasSideEffects),
                new GroupFixes(flow, operations, new Algebra(flow, operations)),
                new MapFixes(flow),
                new CaptureFixes(flow, tasks),
                new AccumulatorFixes(flow.symbols()));
    }

    /** A call that prints, or goes into code out of sight and is not named like a getter or an operator. */
    private static boolean mayHaveEffect(Site site, Flow flow) {
        Symbols symbols = flow.symbols();
        if (!(site.node() instanceof Call call)
                || call.style() != Call.Style.INVOKE
                || !flow.calls().callees(site).isEmpty()) {
            return false;
        }
        if (symbols.signature(call) != null) {
            return symbols.hasTrait(call, "prints");
        }
        boolean isStatement = call.parent() instanceof Block block && block.result() != call;
        Type owner = call.receiver() == null ? Type.UNKNOWN : symbols.libraryTypeOf(call.receiver());
        return isStatement
                || !(owner.isScalar()
                        || owner.isCollection()
                        || symbols.variable(call) != null
                        || QUESTION.matcher(call.name()).matches());
    }
}
