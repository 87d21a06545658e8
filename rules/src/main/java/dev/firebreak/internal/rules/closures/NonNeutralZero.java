package dev.firebreak.internal.rules.closures;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.merging.Algebra;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;

/** The start value of a fold changes its result. */
public final class NonNeutralZero extends BuiltInRule {
    public NonNeutralZero() {
        super("non-neutral-zero", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            model.algebra().ofZero(step).ifPresent(found -> {
                String start =
                        "the start value " + Labels.of(step.args().get(0).node()) + " of " + Labels.code(step.name());
                String often = step.has(SparkTrait.KEYED)
                        ? "once for each key in each partition"
                        : "once for each partition and once more on the driver";
                findings.error(
                                step.location(),
                                found.law() == Algebra.Law.NOT_ABSORBING
                                        ? start + " makes every product 0."
                                        : start + " is not neutral, and Spark applies it " + often
                                                + ". The result changes with the number of partitions.")
                        .evidence(
                                step.args().get(0),
                                found.law() == Algebra.Law.NOT_ABSORBING
                                        ? "anything times this is 0"
                                        : "applied once to 8 it gives " + found.one() + ", and twice " + found.other())
                        .advice(
                                "Start from the value that changes nothing, such as 0 for a sum, 1 for a product or an empty list, and apply any other to the result.");
            });
        }
    }
}
