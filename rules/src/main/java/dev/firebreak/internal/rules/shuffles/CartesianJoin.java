package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.lineage.Rows;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Effect;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import java.util.List;

/** Every row of one large dataset is paired with every row of another. */
public final class CartesianJoin extends BuiltInRule {
    public CartesianJoin() {
        super("cartesian-join", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            List<Site> sides =
                    step.effect() == Effect.JOIN && model.queries().pairsAll(step) ? model.inputsOf(step) : List.of();
            List<Rows> rows = sides.stream().map(model.sizes()::of).toList();
            if (sides.size() == 2
                    && rows.stream().allMatch(Rows::mayBeLarge)
                    && sides.stream().noneMatch(model.queries()::isHintedSmall)) {
                boolean isCertain = rows.stream().allMatch(side -> side.is(Size.UNBOUNDED));
                findings.report(
                                isCertain ? Level.WARNING : Level.NOTE,
                                step.location(),
                                Labels.code(step.name()) + " pairs every row of " + model.inputOf(step)
                                        + " with every row of "
                                        + Labels.of(sides.get(1).node())
                                        + (isCertain ? ", and both grow with their sources" : "")
                                        + ". Ten times the input makes a hundred times the work.")
                        .origin(rows.get(0))
                        .origin(rows.get(1))
                        .advice(
                                "If only matching pairs are wanted, join on a key that they must share, such as a bucket. If every pair is, and one side fits in memory, broadcast that side.");
            }
        }
    }
}
