package dev.firebreak.internal.rules.driver;

import dev.firebreak.api.Level;
import dev.firebreak.internal.lineage.Layout;
import dev.firebreak.internal.merging.PartialSizes;
import dev.firebreak.internal.merging.Partials;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.settings.Threshold;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.SparkApi;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The driver merges large or many partial results by itself. */
public final class PreferTreeReduce extends BuiltInRule {
    public PreferTreeReduce() {
        super("prefer-tree-reduce", Level.WARNING, Concern.MEMORY);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (step.isOn(SparkApi.RDD) && step.is("reduce", "fold", "aggregate")) {
                inspect(step, model, findings);
            }
        }
    }

    private static void inspect(Operation step, SparkModel model, Drafts findings) {
        long few = model.settings().get(Threshold.FEW_PARTITIONS);
        Layout.Count count = model.layouts().of(step.input()).counted();
        if ((count != null && !count.isMinimum() && count.partitions() <= few)
                || model.partials()
                        .listedRecords(step.input())
                        .filter(records -> records <= few)
                        .isPresent()) {
            return;
        }
        String name = Labels.code(step.name());
        Optional<Partials.Partial> bulky = model.partials().bulky(step);
        Draft finding;
        if (bulky.isPresent()) {
            PartialSizes.Weight weight = bulky.get().weight();
            String sends = name + " sends one " + Labels.code(bulky.get().type().simpleName())
                    + " from every partition of " + model.inputOf(step) + " to the driver, which merges them alone. ";
            if (weight == PartialSizes.Weight.CONCATENATED) {
                findings.note(step.location(), sends + "They are joined end to end, so the driver must hold them all.")
                        .advice(
                                "If they can be many, keep them in an RDD and write that out. A tree would save no bytes.");
                return;
            }
            String limit = " can exceed its memory or `spark.driver.maxResultSize`.";
            finding = weight == PartialSizes.Weight.LARGE && !isShortWorkList(step, count, model)
                    ? findings.warning(step.location(), sends + "With many partitions they" + limit)
                    : findings.note(step.location(), sends + "If each is large, they" + limit);
        } else if (count != null && count.partitions() >= model.settings().get(Threshold.MANY_PARTITIONS)) {
            finding = findings.note(
                    step.location(),
                    name + " has the driver merge " + Labels.number(count.partitions())
                            + " partial results, one after another.");
        } else {
            return;
        }
        if (count != null) {
            finding.evidence(
                    count.step().location(), "this makes " + Labels.number(count.partitions()) + " partitions");
        }
        finding.advice("Use " + (step.is("reduce") ? "`treeReduce`" : "`treeAggregate`")
                        + ", which merges most of them on the executors first.")
                .fix(model.fixes().trees().toTree(step));
    }

    private static boolean isShortWorkList(Operation step, Layout.@Nullable Count count, SparkModel model) {
        return count == null && model.sizes().purposes().isWorkList(step.input());
    }
}
