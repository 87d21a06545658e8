package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.jobs.Feedback;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;

/** A loop adds a projection to a DataFrame's plan on every round. */
public final class WithColumnInLoop extends BuiltInRule {
    public WithColumnInLoop() {
        super("with-column-in-loop", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Feedback.Growth growth : model.growingPlans()) {
            findings.warning(
                            growth.place().focus(),
                            Labels.code(growth.step().name())
                                    + " adds a level to the plan on every round, and the driver analyzes the whole plan each time. With hundreds of columns that takes minutes, or overflows the stack.")
                    .evidence(growth.loop(), "this feeds the result back in")
                    .evidence(growth.step().site(), "the level is added here")
                    .advice("Build the columns in the loop, and apply them in one `select`"
                            + (growth.step().is("withColumn") ? " or `withColumns`." : " or `toDF`."));
        }
    }
}
