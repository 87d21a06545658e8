package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.rules.driver.WriterCalls;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.Optional;

/** A write replaces the files or the table that its own rows are still to be read from. */
public final class OverwriteOfInput extends BuiltInRule {
    private static final String PARTITION_MODE = "spark.sql.sources.partitionOverwriteMode";
    private static final String DEFAULT_FORMAT = "spark.sql.sources.default";
    private static final String ADVICE = "Write to another place, and put that in place of the old one once the write"
            + " has succeeded. A table format with transactions, such as Delta or Iceberg, can replace what it reads.";

    public OverwriteOfInput() {
        super("overwrite-of-input", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (step.isOn("SqlWriter")
                    && Access.isWrite(step)
                    && !step.is("insertInto")
                    && readsAnything(step, model)) {
                for (Site site : CallPaths.to(step.call(), model.flow())) {
                    if (check(new Access(new Operation(site, step.signature()), model.flow()), model, findings)) {
                        break;
                    }
                }
            }
        }
    }

    /** Spares the search for callers. */
    private static boolean readsAnything(Operation write, SparkModel model) {
        return model.graph().ancestry(write.input()).stream()
                .map(model.graph()::at)
                .anyMatch(step -> step != null && Access.isRead(step));
    }

    /** Whether it reported the write. */
    private static boolean check(Access write, SparkModel model, Drafts findings) {
        WriterCalls writer = WriterCalls.before(write.step(), model).orElse(null);
        if (writer == null || !replacesFiles(write, writer, model)) {
            return false;
        }
        boolean isPartitioned = writer.has("partitionBy");
        if (isPartitioned && mayOverwriteDynamically(write, model)) {
            return false;
        }
        Optional<OverwrittenReads.Read> read = new OverwrittenReads(model).before(write, writer.data());
        read.ifPresent(found -> (write.step().is("saveAsTable")
                        ? reportTable(write.step(), model, findings)
                        : reportPath(write.step(), found, isPartitioned, findings))
                .evidence(found.step().site(), "this reads it")
                .evidence(write.step().site().frame().call(), "called from here")
                .advice(ADVICE));
        return read.isPresent();
    }

    private static boolean replacesFiles(Access write, WriterCalls writer, SparkModel model) {
        boolean hasDefaultFormat = write.step().is("save") && !writer.has("format") && !maySet(DEFAULT_FORMAT, model);
        return write.mode().equals(Optional.of("overwrite"))
                && (hasDefaultFormat || OverwrittenReads.isInFileFormat(write))
                && !write.options().containsKey("partitionoverwritemode");
    }

    private static boolean mayOverwriteDynamically(Access write, SparkModel model) {
        return !write.hasAllOptions()
                || maySet(PARTITION_MODE, model)
                || model.unit().hasName("PARTITION_OVERWRITE_MODE");
    }

    private static boolean maySet(String key, SparkModel model) {
        return model.launches().stream().anyMatch(launch -> launch.get(key).isPresent())
                || model.unit().descendants().stream()
                        .anyMatch(node -> node instanceof Literal literal
                                && literal.value() instanceof String text
                                && text.contains(key));
    }

    private static Draft reportTable(Operation write, SparkModel model, Drafts findings) {
        // A name in three parts can be another catalogue's, which may allow it.
        boolean isInOwnCatalogue = model.flow()
                .constants()
                .text(write.args().get(0))
                .filter(name -> !name.contains(Constants.HOLE) && name.indexOf('.') == name.lastIndexOf('.'))
                .isPresent();
        return findings.report(
                isInOwnCatalogue ? Level.ERROR : Level.WARNING,
                write.location(),
                "This overwrites the table that its rows are read from, which Spark's own catalogue refuses"
                        + " with an `AnalysisException`.");
    }

    private static Draft reportPath(
            Operation write, OverwrittenReads.Read read, boolean isPartitioned, Drafts findings) {
        String fault = "This overwrites the path that its rows are read from. ";
        return switch (read.shelter()) {
            case CACHE ->
                findings.note(
                        write.location(),
                        fault + "The data survives only if all of it is in the cache, and stays there.");
            case SHUFFLE ->
                findings.warning(
                        write.location(),
                        fault
                                + "The data survives only if adaptive execution runs the shuffle before the files are deleted,"
                                + " and no task has to read them again.");
            case NONE ->
                isPartitioned
                        ? findings.warning(
                                write.location(),
                                fault + "Unless the cluster overwrites partitions dynamically, Spark deletes the files"
                                        + " first, and the data is lost.")
                        : findings.error(
                                write.location(),
                                fault + "Spark deletes the files first, so the job fails and the data is lost.");
        };
    }
}
