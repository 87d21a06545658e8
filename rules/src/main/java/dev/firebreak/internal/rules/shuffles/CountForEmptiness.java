package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.tree.Call;
import java.util.List;
import java.util.Optional;

/** All rows are counted to see whether there is one. */
public final class CountForEmptiness extends BuiltInRule {
    public CountForEmptiness() {
        super("count-for-emptiness", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            List<Call> tests = step.is("count") && step.has("action") ? model.emptinessTests(step) : List.of();
            if (!tests.isEmpty()
                    && !model.jobs().runsOnCache(step)
                    && !model.sizes().isLimited(step.input())) {
                findings.report(
                                model.emptiness().savesMuch(step, tests) ? Level.WARNING : Level.NOTE,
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
                                        : model.fixes().actions().toIsEmpty(step, tests.get(0)));
            }
        }
    }
}
