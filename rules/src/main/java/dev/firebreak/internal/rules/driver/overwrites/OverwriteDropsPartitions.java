package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Relation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An overwrite that holds some of its target's partitions deletes all the others. */
public final class OverwriteDropsPartitions extends BuiltInRule {
    private static final String REBUILD =
            " If the target is meant to hold only these rows, the write is right as it is.";

    public OverwriteDropsPartitions() {
        super("overwrite-drops-partitions", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        List<PartitionedOverwrite> all = model.operations().stream()
                .filter(step -> mayPartition(step, model))
                .flatMap(step -> CallPaths.to(step.call(), model.flow()).stream()
                        .map(site -> new Operation(site, step.signature())))
                .flatMap(step -> PartitionedOverwrite.of(step, model).stream())
                .toList();
        Set<Node> reported = new HashSet<>();
        for (PartitionedOverwrite write : all) {
            new LostPartitions(write, model)
                    .cause(all)
                    .filter(cause -> reported.add(write.step().call()))
                    .ifPresent(cause -> report(write, cause, model, findings));
        }
    }

    /** Spares the search for callers. */
    private static boolean mayPartition(Operation step, SparkModel model) {
        if (step.effect() == Effect.SQL) {
            return model.plans().of(step) instanceof Relation.Insert insert
                    && !insert.partition().isEmpty();
        }
        return step.isOn("SqlWriter")
                && Access.isWrite(step)
                && !step.is("insertInto")
                && model.unit().hasName("partitionBy");
    }

    private static void report(
            PartitionedOverwrite write, LostPartitions.Cause cause, SparkModel model, Drafts findings) {
        String proviso = write.isSure() ? "" : " That holds unless the table is stored in Hive's own way.";
        findings.report(
                        write.isSure() ? Level.WARNING : Level.NOTE,
                        model.placeOf(write.position()),
                        cause.fault() + ", but the overwrite also deletes the partitions that it has no rows for."
                                + proviso)
                .evidence(cause.position(), cause.evidence())
                .evidence(write.isInsert() ? write.step().site() : null, "this is given the SQL")
                .evidence(write.step().site().frame().call(), "called from here")
                .advice(remedy(write) + REBUILD);
    }

    private static String remedy(PartitionedOverwrite write) {
        String setting = "`spark.sql.sources.partitionOverwriteMode` to `dynamic`";
        if (write.isInsert()) {
            return "Give the column its value in the `PARTITION` clause, or set " + setting + " for this statement.";
        }
        return write.step().is("saveAsTable")
                ? "`saveAsTable` replaces the whole table, whatever the settings. Create the table once, set " + setting
                        + ", and write with `insertInto`, which matches columns by their order."
                : "Add `.option(\"partitionOverwriteMode\", \"dynamic\")`, which replaces only the partitions that get"
                        + " rows. If several writes have rows for one partition, append them instead.";
    }
}
