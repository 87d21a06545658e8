package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.rules.driver.WriterCalls;
import dev.firebreak.internal.spark.lineage.PlanStep;
import dev.firebreak.internal.spark.lineage.PlanSteps;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Relation;
import java.util.List;
import java.util.Optional;

/** A write replaces the files or the table that its own rows are still to be read from. */
public final class OverwriteOfInput extends BuiltInRule {
    private static final String REFUSED = "This overwrites the table that its rows are read from, which Spark's own"
            + " catalogue refuses with an `AnalysisException`";
    private static final String ADVICE = "Write to another place, and put that in place of the old one once the write"
            + " has succeeded. A table format with transactions, such as Delta or Iceberg, can replace what it reads.";

    public OverwriteOfInput() {
        super("overwrite-of-input", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (mayReplaceInput(step, model)) {
                for (Site site : CallPaths.to(step.call(), model.flow())) {
                    Optional<Draft> found = check(new Operation(site, step.signature()), model, findings);
                    if (found.isPresent()) {
                        found.get()
                                .evidence(site.frame().call(), "called from here")
                                .advice(ADVICE);
                        break;
                    }
                }
            }
        }
    }

    /** Spares the search for callers. */
    private static boolean mayReplaceInput(Operation step, SparkModel model) {
        if (step.effect() == Effect.SQL) {
            return model.plans().of(step) instanceof Relation.Insert insert && insert.overwrites();
        }
        return step.isOn("SqlWriter")
                && Access.isWrite(step)
                && model.graph().ancestry(step.input()).stream()
                        .map(model.graph()::at)
                        .anyMatch(earlier -> earlier != null && earlier.isSource());
    }

    private static Optional<Draft> check(Operation step, SparkModel model, Drafts findings) {
        if (step.effect() != Effect.SQL) {
            return checkWriter(step, model, findings);
        }
        return model.plans().of(step) instanceof Relation.Insert insert && insert.overwrites()
                ? checkStatement(insert, step.site(), model, findings)
                        .map(found -> found.evidence(step.site(), "this is given the SQL"))
                : Optional.empty();
    }

    private static Optional<Draft> checkStatement(
            Relation.Insert insert, Site call, SparkModel model, Drafts findings) {
        TargetNames names = new TargetNames(model.flow());
        List<PlanStep> data = model.streams().plan().of(insert.input(), call);
        Span place = model.placeOf(insert.position());
        TargetNames.Name path =
                insert.isIntoFolder() ? names.pathOf(insert.target()).orElse(null) : null;
        if (path == null) {
            return checkInsert(
                    new OverwrittenReads.Target(call, names.of(insert.target()), true), data, place, model, findings);
        }
        return new OverwrittenReads(model)
                .before(new OverwrittenReads.Target(call, path, false), data)
                .map(read -> reportPath(place, read, false, findings).evidence(read.position(), "this reads it"));
    }

    private static Optional<Draft> checkWriter(Operation step, SparkModel model, Drafts findings) {
        PlanSteps plan = model.streams().plan();
        TargetNames names = new TargetNames(model.flow());
        Access write = new Access(step, model.flow());
        WriterCalls writer = WriterCalls.before(step, model).orElse(null);
        Site name = write.target().orElse(null);
        if (writer == null || name == null || !write.mode().equals(Optional.of("overwrite"))) {
            return Optional.empty();
        }
        OverwrittenReads.Target target =
                new OverwrittenReads.Target(step.site(), names.of(name), step.is("saveAsTable", "insertInto"));
        if (step.is("insertInto")) {
            return new Storage(model).mayBeDynamic(write)
                    ? Optional.empty()
                    : checkInsert(target, plan.of(writer.data()), step.location(), model, findings);
        }
        if (!replacesFiles(write, writer, new Storage(model))) {
            return Optional.empty();
        }
        return new OverwrittenReads(model)
                .before(target, plan.of(writer.data()))
                .map(read -> (target.isTable()
                                ? findings.report(
                                        target.name().isInOwnCatalogue() ? Level.ERROR : Level.WARNING,
                                        step.location(),
                                        REFUSED + ".")
                                : reportPath(step.location(), read, writer.has("partitionBy"), findings))
                        .evidence(read.position(), "this reads it"));
    }

    /** An insert takes the table's own format, so the file must show how the table is made. */
    private static Optional<Draft> checkInsert(
            OverwrittenReads.Target target, List<PlanStep> data, Span place, SparkModel model, Drafts findings) {
        Storage storage = new Storage(model);
        Storage.Layout table = storage.ofTable(target.name(), target.write()).orElse(null);
        if (table == null
                || !Storage.isFileFormat(table.format())
                || (table.isPartitioned() && storage.mayBeDynamic())) {
            return Optional.empty();
        }
        boolean isSure = !table.isPartitioned() && target.name().isInOwnCatalogue();
        return new OverwrittenReads(model)
                .before(target, data)
                .map(read -> findings.report(
                                isSure ? Level.ERROR : Level.WARNING,
                                place,
                                REFUSED
                                        + (table.isPartitioned()
                                                ? ", unless the cluster overwrites partitions dynamically."
                                                : "."))
                        .evidence(read.position(), "this reads it"));
    }

    private static boolean replacesFiles(Access write, WriterCalls writer, Storage storage) {
        return (Storage.isInFileFormat(write) || (write.step().is("save") && storage.hasDefaultFormat(writer)))
                && !(writer.has("partitionBy") && storage.mayBeDynamic(write));
    }

    private static Draft reportPath(Span place, OverwrittenReads.Read read, boolean isPartitioned, Drafts findings) {
        String fault = "This overwrites the path that its rows are read from. ";
        return switch (read.shelter()) {
            case CACHE ->
                findings.note(place, fault + "The data survives only if all of it is in the cache, and stays there.");
            case SHUFFLE ->
                findings.warning(
                        place,
                        fault
                                + "The data survives only if adaptive execution runs the shuffle before the files are deleted,"
                                + " and no task has to read them again.");
            case NONE ->
                isPartitioned
                        ? findings.warning(
                                place,
                                fault + "Unless the cluster overwrites partitions dynamically, Spark deletes the files"
                                        + " first, and the data is lost.")
                        : findings.error(
                                place, fault + "Spark deletes the files first, so the job fails and the data is lost.");
        };
    }
}
