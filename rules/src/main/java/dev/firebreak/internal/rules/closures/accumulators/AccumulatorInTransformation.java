package dev.firebreak.internal.rules.closures.accumulators;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.spark.jobs.Reuse;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A transformation adds to an accumulator, and may run never or many times. */
public final class AccumulatorInTransformation extends BuiltInRule {
    public AccumulatorInTransformation() {
        super("accumulator-in-transformation", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Accumulators accumulators = new Accumulators(model);
        for (Task task : model.tasks()) {
            if (!task.operation().has(SparkTrait.ACTION) && !task.operation().has(SparkTrait.WRITER)) {
                Map<List<Site>, Draft> byAccumulator = new HashMap<>();
                for (Accumulators.Access addition : accumulators.addedToBy(task)) {
                    byAccumulator
                            .computeIfAbsent(
                                    accumulators.sourceOf(addition),
                                    source -> report(task, addition, accumulators, model, findings))
                            .evidence(addition.site(), "it is added to here");
                }
            }
        }
    }

    private static Draft report(
            Task task, Accumulators.Access addition, Accumulators accumulators, SparkModel model, Drafts findings) {
        Operation step = task.operation();
        Span place = task.inOwnFile(addition.site()).focus();
        String adds =
                task.label() + " adds to " + Labels.of(addition.accumulator().node());
        Optional<Reuse> reuse = model.graph().running(step).stream()
                .flatMap(runner -> model.reuses().repeating(runner, model.unit()).stream())
                .findFirst()
                .filter(again -> !accumulators.isDoneWithBefore(again.place(), task, addition));
        Optional<Site> early = model.jobs().firstUncomputed(step, accumulators.readsAfter(task, addition));
        Draft finding;
        if (early.isPresent()) {
            finding = findings.warning(
                            place,
                            adds
                                    + ", but the driver reads it before any action has run that function. It is still zero.")
                    .evidence(early.get(), "it is read here")
                    .advice("Read it after an action on the result.");
        } else if (reuse.isPresent()) {
            Operation first = reuse.get().first();
            finding = findings.warning(
                            place,
                            adds + ", and " + Labels.of(reuse.get().data())
                                    + " is computed more than once, so each record is counted again.")
                    .evidence(
                            first != null ? first.site() : reuse.get().loop(),
                            first != null ? "this job runs the function" : "this repeats the job")
                    .evidence(reuse.get().second().site(), "this job runs it again")
                    .advice("Cache " + Labels.of(reuse.get().data())
                            + "; for an exact figure, add in an action such as `foreach`, or use `count`.");
        } else {
            finding = findings.note(
                            place,
                            adds + " in a transformation. If Spark retries a stage, its records are counted again.")
                    .advice("Where the figure must be exact, add in an action such as `foreach`, or use `count`.");
        }
        return finding.path(task, addition.site());
    }
}
