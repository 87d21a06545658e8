package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.rules.driver.WriterCalls;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A write that deletes all partitions of its target, and makes those of the values in its rows.
 *
 * @param step the writer's last call, or the one that is given the SQL, for one caller
 * @param naming the expressions that choose the target
 * @param data the expression that gives the rows
 * @param isSure false where the target may be a table that keeps its other partitions
 */
record PartitionedOverwrite(
        Operation step,
        Position position,
        TargetNames.Name target,
        List<Site> naming,
        Site data,
        List<Partition> partitions,
        boolean isSure) {

    /** @param values the expressions that give the column its one value; empty where it may have several */
    record Partition(String column, List<Expr> values) {}

    static Optional<PartitionedOverwrite> of(Operation step, SparkModel model) {
        if (step.effect() != Effect.SQL) {
            return WriterCalls.before(step, model).flatMap(writer -> ofWriter(step, writer, model));
        }
        return model.plans().of(step) instanceof Relation.Insert insert && insert.overwrites()
                ? ofInsert(step, insert, model)
                : Optional.empty();
    }

    private static Optional<PartitionedOverwrite> ofWriter(Operation step, WriterCalls writer, SparkModel model) {
        Access write = new Access(step, model.flow());
        Storage storage = new Storage(model);
        Site target = write.target().orElse(null);
        Operation partitioning = writer.calls().stream()
                .filter(call -> call.is("partitionBy"))
                .findFirst()
                .orElse(null);
        boolean isInKnownFormat = Storage.isInFileFormat(write)
                || write.format().equals(Optional.of("delta"))
                || (step.is("save", "saveAsTable") && !writer.has("format"));
        if (target == null
                || partitioning == null
                || !isInKnownFormat
                || !write.mode().equals(Optional.of("overwrite"))
                || write.options().containsKey("replacewhere")
                || storage.mayBeDynamic(write)) {
            return Optional.empty();
        }
        Relation rows = model.plans().held(writer.data());
        List<Partition> partitions = model.plans().names(partitioning.args()).stream()
                .map(column -> new Partition(column, new SingleValues(model.plans()).of(column, rows)))
                .toList();
        return Optional.of(new PartitionedOverwrite(
                        step,
                        Position.of(step.site()),
                        new TargetNames(model.flow()).of(target),
                        List.of(target),
                        writer.data(),
                        partitions,
                        true))
                .filter(found -> !partitions.isEmpty());
    }

    private static Optional<PartitionedOverwrite> ofInsert(Operation step, Relation.Insert insert, SparkModel model) {
        List<Site> naming = new ArrayList<>(insert.target().position().holes());
        List<Partition> partitions = new ArrayList<>();
        List<Expr> clause = insert.partition();
        for (int i = 0; i < clause.size(); i++) {
            if (clause.get(i) instanceof Expr.Column column) {
                // An insert matches columns by their places, and those that partition come last.
                partitions.add(new Partition(
                        column.name(),
                        new SingleValues(model.plans()).fromEnd(clause.size() - 1 - i, column.name(), insert.input())));
            } else {
                naming.addAll(clause.get(i).unaliased().position().holes());
            }
        }
        Storage storage = new Storage(model);
        if (partitions.isEmpty() || storage.mayBeDynamic()) {
            return Optional.empty();
        }
        TargetNames.Name target = new TargetNames(model.flow()).of(insert.target());
        Optional<String> format = storage.ofTable(target, step.site()).map(Storage.Layout::format);
        boolean dropsAll = format.map(known -> Storage.isFileFormat(known) || known.equals("delta"))
                .orElseGet(() -> !storage.mayUseHive());
        return dropsAll
                ? Optional.of(new PartitionedOverwrite(
                        step, insert.position(), target, naming, step.args().get(0), partitions, format.isPresent()))
                : Optional.empty();
    }

    boolean isInsert() {
        return step.effect() == Effect.SQL;
    }
}
