package dev.firebreak.internal.rules.shuffles.columns;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.operations.Labels;

/** A loop adds a projection to a DataFrame's plan on every round. */
public final class WithColumnInLoop extends BuiltInRule {
    public WithColumnInLoop() {
        super("with-column-in-loop", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (GrowingPlans.Growth growth : new GrowingPlans(model.flow(), model.graph()).in(model.unit())) {
            findings.report(
                            growth.extent() == Rounds.Extent.UNKNOWN ? Level.NOTE : Level.WARNING,
                            growth.place().focus(),
                            subject(growth) + " adds a level to the plan "
                                    + (growth.extent() == Rounds.Extent.SCHEMA
                                            ? "for each column of the schema"
                                            : "on every round")
                                    + ", and the driver analyzes the whole plan each time. With hundreds of columns that takes minutes, or overflows the stack.")
                    .evidence(growth.loop(), "this feeds the result back in")
                    .evidence(growth.step().site(), "the level is added here")
                    .advice(advice(growth));
        }
    }

    private static String subject(GrowingPlans.Growth growth) {
        String step = Labels.code(growth.step().name());
        return growth.place() instanceof Call helper && helper != growth.step().call()
                ? Labels.code(helper.name()) + ", through its " + step + ","
                : step;
    }

    private static String advice(GrowingPlans.Growth growth) {
        if (growth.isRenaming()) {
            return "Work out the new name of every column first, and apply them all in one `toDF`.";
        }
        return growth.hasOneTarget()
                ? "Build up the `Column` expression in the loop, and call `withColumn` once."
                : "Build the columns in the loop, and apply them in one `select` or `withColumns`. Where one reads a column of an earlier round, give it that round's expression.";
    }
}
