package dev.firebreak.internal.rules.driver.trees;

import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Declaration;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Assurance;
import dev.firebreak.internal.rules.fixing.Shipping;
import dev.firebreak.internal.rules.fixing.TaskEffects;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.tasks.Tasks;
import java.util.Optional;

/** Has the executors merge the partial results of an action. */
final class TreeFixes {
    private final Symbols symbols;
    private final Operations operations;
    private final Tasks tasks;
    private final TaskEffects effects;

    TreeFixes(Flow flow, Operations operations, Tasks tasks) {
        this.symbols = flow.symbols();
        this.operations = operations;
        this.tasks = tasks;
        this.effects = new TaskEffects(flow);
    }

    Optional<Fix> toTree(Operation step) {
        if (step.call().style() != Call.Style.INVOKE || step.is("fold")) {
            return Optional.empty();
        }
        Edits edits = new Edits(step.call());
        if (step.is("reduce")) {
            return Assurance.establishedIf(tasks.of(step).stream().noneMatch(effects::showsEffects))
                    .offer(
                            edits.replace(step.location(), "treeReduce"),
                            "Use `treeReduce`",
                            "what the function prints or changes on the driver then happens on executors");
        }
        Site merge = operations.merge(step);
        // Scala's `treeAggregate` is overloaded, so a start value cannot take its type from the type argument.
        boolean needsInference = step.call().language() == Language.SCALA
                && !step.call().arguments().types().isEmpty();
        if (needsInference || merge == null || !canBeShipped(merge.node())) {
            return Optional.empty();
        }
        return edits.replace(step.location(), "treeAggregate")
                .unsafe("Use `treeAggregate`; the start value is applied another number of times, and executors merge");
    }

    /** {@code aggregate} keeps its merge function on the driver, so that may hold anything. */
    private boolean canBeShipped(Node merge) {
        return merge.descendants().stream().noneMatch(node -> node instanceof This || reachesOut(node, merge));
    }

    private boolean reachesOut(Node node, Node function) {
        if (!(node instanceof Call name) || name.receiver() != null) {
            return false;
        }
        Node target = symbols.variable(name) != null ? symbols.variable(name) : symbols.method(name);
        if (!(target instanceof Declaration declared) || declared.is(Modifier.STATIC) || target.isWithin(function)) {
            return false;
        }
        if (target instanceof Variable local && !local.isField()) {
            return !Shipping.isPlain(symbols.typeOf(local))
                    && !(local.initializer() instanceof Lambda value && value != function && canBeShipped(value));
        }
        return true;
    }
}
