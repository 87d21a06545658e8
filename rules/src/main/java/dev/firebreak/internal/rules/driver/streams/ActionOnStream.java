package dev.firebreak.internal.rules.driver.streams;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Relation;

/** A streaming Dataset is asked for what only a batch can give. */
public final class ActionOnStream extends BuiltInRule {
    public ActionOnStream() {
        super("action-on-stream", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        StreamUses uses = new StreamUses(model.flow(), model.streams());
        for (Operation step : model.operations()) {
            if (needsBatch(step) || parsesDataset(step, model)) {
                uses.of(step).stream().findFirst().ifPresent(use -> report(use, model, findings));
            } else if (step.effect() == Effect.SQL && model.plans().of(step) instanceof Relation.Insert insert) {
                uses.inserted(insert, step).ifPresent(source -> reportInsert(insert, source, model, findings));
            }
        }
    }

    private static void reportInsert(Relation.Insert insert, Site source, SparkModel model, Drafts findings) {
        findings.error(
                        model.placeOf(insert.position()),
                        "This inserts the rows of a stream, so it throws an `AnalysisException`.")
                .evidence(insert.position().site(), "this is given the SQL")
                .evidence(source, "this reads a stream")
                .advice("Select the rows, and write them with `writeStream`, a checkpoint location and `toTable`.");
    }

    private static boolean parsesDataset(Operation step, SparkModel model) {
        return step.effect() == Effect.PARSED
                && step.args().size() == 1
                && model.flow().symbols().typeOf(step.args().get(0).node()).is(SparkApi.DATASET);
    }

    private static boolean needsBatch(Operation step) {
        if (!step.isOn(SparkApi.DATASET)) {
            return step.isOn("SqlHelpers") && step.has(SparkTrait.ACTION);
        }
        return step.has(SparkTrait.ACTION)
                || step.has(SparkTrait.CACHES)
                || step.has(SparkTrait.TRUNCATES)
                || step.is("rdd", "javaRDD", "toJavaRDD", "write", "writeTo", "mergeInto");
    }

    private static void report(StreamUses.OnStream use, SparkModel model, Drafts findings) {
        Operation step = use.step();
        findings.error(
                        step.location(),
                        (step.effect() == Effect.PARSED ? "The argument" : model.inputOf(step)) + " is a stream, so "
                                + Labels.code(step.name()) + " throws an `AnalysisException`.")
                .evidence(use.source(), "this reads a stream")
                .evidence(step.site().frame().call(), "called from here")
                .advice(remedy(step) + " If the data is all there when the job starts, use `read` for `readStream`.");
    }

    private static String remedy(Operation step) {
        if (step.is("write", "writeTo")) {
            return "Write it with `writeStream` and a checkpoint location, and `start` the query.";
        }
        if (step.effect() == Effect.PARSED) {
            return "Parse its text with " + Labels.code("from_" + step.name()) + " and a schema.";
        }
        if (step.is("show")) {
            return "Print its batches with `writeStream.format(\"console\").start()`.";
        }
        return step.has(SparkTrait.CACHES)
                ? "Remove the call, or cache each batch inside `writeStream.foreachBatch` and unpersist it there."
                : "Do this inside `writeStream.foreachBatch`, where it sees one batch at a time.";
    }
}
