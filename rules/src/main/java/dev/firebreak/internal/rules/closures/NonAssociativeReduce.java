package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.spark.merging.Algebra;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.stream.Collectors;

/** A merge function's result depends on how its operands are grouped or ordered. */
public final class NonAssociativeReduce extends BuiltInRule {
    public NonAssociativeReduce() {
        super("non-associative-reduce", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            model.algebra()
                    .ofMerge(step)
                    .ifPresent(found -> report(
                            found, step.location(), "the merge function of " + Labels.code(step.name()), findings));
        }
        for (Algebra.Counterexample found : model.algebra().ofMergeMethods(model.unit())) {
            report(found, found.function().focus(), "this `merge`", findings);
        }
    }

    private static void report(Algebra.Counterexample found, Span place, String function, Drafts findings) {
        String operands = found.operands().stream().map(String::valueOf).collect(Collectors.joining(", "));
        String outcome = (found.part().isEmpty() ? "it gives " : "its part " + Labels.code(found.part()) + " is ")
                + found.one() + " or " + found.other();
        Draft finding = found.law() == Algebra.Law.ASSOCIATIVE
                ? findings.error(
                                place,
                                function + " is not associative: for the values " + operands + " " + outcome
                                        + ", depending on which two are merged first. The result changes with the partitioning.")
                        .advice(
                                "Merge with an operation such as `+`, `min` or `max`, and do the rest once, before or after. For a mean, merge a sum and a count.")
                : findings.note(
                                place,
                                function + " is not commutative: for the values " + operands + " " + outcome
                                        + ", and partial results arrive in any order.")
                        .advice("If the order matters, carry a position with each value and compare or sort by it.");
        finding.evidence(found.function().focus(), "the function is here");
        found.function().results().forEach(result -> finding.evidence(result.focus(), "it gives this"));
    }
}
