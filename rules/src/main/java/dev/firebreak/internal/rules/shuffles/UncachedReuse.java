package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.jobs.Reuses;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** Computed data feeds several jobs, and is not cached. */
public final class UncachedReuse extends BuiltInRule {
    public UncachedReuse() {
        super("uncached-reuse", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Reuses.Reuse reuse : model.reuses()) {
            String name = Labels.of(reuse.data());
            Operation first = reuse.first();
            findings.report(
                            reuse.onlyRereadsAggregate() ? Level.NOTE : Level.WARNING,
                            reuse.place().focus(),
                            name + " is not cached, so "
                                    + Labels.code(reuse.second().name()) + " computes it again"
                                    + (first == null
                                            ? " each time round the loop."
                                            : ", after "
                                                    + (first.is(reuse.second().name()) ? "an earlier " : "")
                                                    + Labels.code(first.name()) + " already has."))
                    .evidence(reuse.data().focus(), name + " is declared here")
                    .evidence(reuse.work().get(0).site(), "this step runs for every job")
                    .evidence(
                            first == null ? reuse.loop() : first.site(),
                            first == null ? "this repeats the job" : "the first job is here")
                    .evidence(reuse.second().site(), "this job computes it again")
                    .advice(
                            "Call `cache()` or `persist` on " + name
                                    + " before the first job, and `unpersist()` after the last; or get all the results from one job.");
        }
    }
}
