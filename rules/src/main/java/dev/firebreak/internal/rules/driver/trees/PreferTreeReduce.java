package dev.firebreak.internal.rules.driver.trees;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.api.RuleOption;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The driver merges large or many partial results by itself. */
public final class PreferTreeReduce extends BuiltInRule implements Weighed {
    private static final RuleOption<Long> FEW_PARTITIONS = RuleOption.whole("few-partitions", 5);
    private static final RuleOption<Long> MANY_PARTITIONS = RuleOption.whole("many-partitions", 1000);

    public PreferTreeReduce() {
        super("prefer-tree-reduce", Level.WARNING, Concern.MEMORY);
    }

    @Override
    public List<RuleOption<?>> options() {
        return List.of(FEW_PARTITIONS, MANY_PARTITIONS);
    }

    @Override
    public By weighedBy() {
        return By.RESULT;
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
        Partials partials = new Partials(model.flow(), model.graph());
        long few = model.option(FEW_PARTITIONS);
        Layout.Count count = model.layouts().of(step.input()).counted();
        if ((count != null && !count.isMinimum() && count.partitions() <= few)
                || partials.listedRecords(step.input())
                        .filter(records -> records <= few)
                        .isPresent()) {
            return;
        }
        String name = Labels.code(step.name());
        Optional<Partials.Partial> bulky = partials.bulky(step);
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
        } else if (count != null && count.partitions() >= model.option(MANY_PARTITIONS)) {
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
                .fix(new TreeFixes(model.flow(), model.graph(), model.taskCode()).toTree(step));
    }

    private static boolean isShortWorkList(Operation step, Layout.@Nullable Count count, SparkModel model) {
        return count == null && model.sizes().purposes().isWorkList(step.input());
    }
}
