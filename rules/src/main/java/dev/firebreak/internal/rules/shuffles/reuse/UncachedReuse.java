package dev.firebreak.internal.rules.shuffles.reuse;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.perkey.KeyLoops;
import dev.firebreak.internal.spark.jobs.Reuse;
import dev.firebreak.internal.spark.jobs.Work;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.stream.Stream;

/** Computed data feeds several jobs, and is not cached. */
public final class UncachedReuse extends BuiltInRule implements Weighed {
    public UncachedReuse() {
        super("uncached-reuse", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.REPETITION;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        KeyLoops keyLoops = new KeyLoops(model);
        new MissingCaches(model.flow(), model.reuses())
                .in(model.unit()).stream()
                        .filter(missing -> !keyLoops.covers(missing.reuse().second(), missing.isCostly()))
                        .forEach(missing -> report(missing, findings));
        for (RepeatedQuestions.Question question :
                new RepeatedQuestions(model.flow(), model.graph(), model.reuses()).in(model.unit())) {
            String name = Labels.of(question.method());
            findings.warning(
                            question.action().location(),
                            name + " is a method, so each mention of it runs this "
                                    + Labels.code(question.action().name()) + " again, with all its steps.")
                    .evidence(question.calls().get(0).focus(), "it runs here")
                    .evidence(question.calls().get(1).focus(), "and again here")
                    .advice("Call it once, and keep the result in a local variable.");
        }
    }

    private static void report(MissingCaches.MissingCache missing, Drafts findings) {
        Reuse reuse = missing.reuse();
        Reuse.Run needless = missing.needless();
        String name = Labels.of(reuse.data());
        Draft finding = findings.report(
                        missing.isCostly() ? Level.WARNING : Level.NOTE,
                        (needless != null ? needless.place() : reuse.definition()).focus(),
                        needless != null
                                ? name + " is computed once more only to log its count" + holding(reuse) + "."
                                : name + " is not cached, so " + repeat(reuse) + holding(reuse) + ".")
                .evidence(reuse.definition().focus(), name + " gets its value here")
                .advice(advice(missing, name));
        Work.Costly costly = reuse.work().costly();
        Operation step = costly != null ? costly.step() : reuse.work().steps().get(0);
        finding.evidence(step.site(), "this step runs for every job");
        inFileOf(reuse.data(), step).limit(1).forEach(call -> finding.evidence(call, "this leads to that step"));
        finding.evidence(reuse.loop(), "this repeats the job");
        for (Reuse.Run run : reuse.runs()) {
            finding.occurrence(run.action().location(), "this job computes it");
            Stream.concat(
                            inFileOf(reuse.data(), run.action()),
                            Stream.of(run.place().focus()))
                    .forEach(call -> finding.occurrence(call, "this leads to a job that computes it"));
        }
    }

    /** The step and the calls that lead to it, as far as they are in the reader's file. */
    private static Stream<Span> inFileOf(Node reported, Operation step) {
        return step.site().chain().stream()
                .map(Site::node)
                .filter(node -> node.unit() == reported.unit())
                .map(Node::focus);
    }

    private static String repeat(Reuse reuse) {
        Operation first = reuse.first();
        String again = job(reuse.second()) + " computes it again";
        if (first == null) {
            return again + " each time round the loop";
        }
        return again + " after " + (job(first).equals(job(reuse.second())) ? "an earlier one" : job(first));
    }

    private static String job(Operation step) {
        return step.has(SparkTrait.CACHES) ? "the job that fills a later cache" : Labels.code(step.name());
    }

    private static String holding(Reuse reuse) {
        Work.Costly costly = reuse.work().costly();
        return costly == null ? "" : ", with its " + costly.kind();
    }

    private static String advice(MissingCaches.MissingCache missing, String name) {
        return switch (missing.remedy()) {
            case DROP_LOGGING ->
                "Remove the count, or run it only when debugging. To keep the number, count in the other job, with `observe` or an accumulator.";
            case KEEP_RESULT -> "Count once, and keep the number in a variable.";
            case COUNT_ONCE -> "Get all the counts from one job, with `aggregate` or `countByValue`.";
            case CACHE -> caching(missing.reuse(), name);
        };
    }

    private static String caching(Reuse reuse, String name) {
        if (reuse.work().mayHoldReusedRecords()) {
            return "Get all the results from one job. To cache " + name
                    + " instead, first copy each record: Hadoop's readers reuse one object for all of them.";
        }
        return (reuse.isRebuiltAtEachMention() ? "Keep the result of " + name + " in a variable, and call" : "Call")
                + " `cache()` or `persist` on " + (reuse.isRebuiltAtEachMention() ? "that" : name)
                + " before the first job, and `unpersist()` once the last has run; or get all the results from one job.";
    }
}
