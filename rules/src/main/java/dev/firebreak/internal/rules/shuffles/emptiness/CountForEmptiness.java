package dev.firebreak.internal.rules.shuffles.emptiness;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.rules.fixing.ActionFixes;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Optional;

/** All rows are counted to see whether there is one. */
public final class CountForEmptiness extends BuiltInRule implements Weighed {
    public CountForEmptiness() {
        super("count-for-emptiness", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.TIME;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        EmptinessTests emptiness = new EmptinessTests(model.flow(), model.graph(), model.sizes());
        for (Operation step : model.operations()) {
            List<Call> tests = step.is("count") && step.has(SparkTrait.ACTION) ? emptiness.testsOf(step) : List.of();
            if (!tests.isEmpty()
                    && !model.jobs().runsOnCache(step)
                    && !model.sizes().isLimited(step.input())) {
                findings.report(
                                emptiness.savesMuch(step, tests) ? Level.WARNING : Level.NOTE,
                                step.location(),
                                "`count` computes all of " + model.inputOf(step)
                                        + ", only to compare the number with zero.")
                        .evidence(tests.get(0).focus(), "it is compared here")
                        .advice(
                                (model.runsBefore(2, 4) && step.isOn(SparkApi.DATASET)
                                                ? "Test `head(1)`"
                                                : "Use `isEmpty`")
                                        + ", which stops at the first row, unless the count is also there to run every row through a check.")
                        .fix(
                                model.runsBefore(2, 4)
                                        ? Optional.empty()
                                        : ActionFixes.in(model).toIsEmpty(step, tests.get(0)));
            }
        }
    }
}
