package dev.firebreak.internal.rules.shuffles.hadoop;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;
import java.util.Set;

/** A step keeps the objects that a Hadoop reader fills anew for each record. */
public final class ReusedHadoopRecord extends BuiltInRule {
    private static final Set<String> LEVELS_OF_OBJECTS =
            Set.of("MEMORY_ONLY", "MEMORY_ONLY_2", "MEMORY_AND_DISK", "MEMORY_AND_DISK_2");

    private static final String KEEPS = " keeps that object without a copy, so later records overwrite earlier ones.";

    public ReusedHadoopRecord() {
        super("reused-hadoop-record", Level.ERROR, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        ReusedParts reused = new ReusedParts(model);
        for (Operation step : model.operations()) {
            if (!step.isOn(SparkApi.RDD) || (step.is("collect") && reused.isOnlyCounted(step.site()))) {
                continue;
            }
            boolean keepsAll = keepsRecords(step, model);
            if (step.is("mapPartitions", "mapPartitionsWithIndex", "mapPartitionsToPair", "foreachPartition")) {
                reused.gatheredIn(step).forEach((call, part) -> report(call, Level.ERROR, part, KEEPS, findings));
            } else if (keepsAll || keepsKeys(step) || comparesRecords(step)) {
                reused.reaching(step).stream()
                        .filter(part -> keepsAll
                                || (keepsKeys(step) ? part.isAt(0) : part.path().isEmpty()))
                        .findFirst()
                        .ifPresent(part -> report(step.call(), Level.ERROR, part, KEEPS, findings));
            } else if (step.has(SparkTrait.SHUFFLES)
                    && !step.is("repartition", "foldByKey", "aggregateByKey", "combineByKey")) {
                reused.reaching(step).stream()
                        .findFirst()
                        .ifPresent(part -> report(
                                step.call(),
                                step.is("sortBy", "sortByKey") ? Level.WARNING : Level.NOTE,
                                part,
                                " is given it without a copy. Where Spark samples or buffers records, later ones overwrite earlier ones.",
                                findings));
            }
        }
    }

    private static boolean keepsRecords(Operation step, SparkModel model) {
        if (step.is("persist")) {
            return step.args().stream().allMatch(level -> storesObjects(level, model));
        }
        if (step.is("take", "top", "takeOrdered")) {
            return step.args().stream()
                    .limit(1)
                    .anyMatch(count -> model.flow().constants().whole(count).orElse(2L) > 1);
        }
        if (step.is("collect")) {
            return step.args().isEmpty();
        }
        return step.is(
                "cache",
                "localCheckpoint",
                "collectAsMap",
                "collectAsync",
                "toLocalIterator",
                "takeSample",
                "glom",
                "distinct",
                "countByValue",
                "reduceByKey",
                "reduceByKeyLocally");
    }

    /** These hold one record while they read the next, and so are given the same object twice. */
    private static boolean comparesRecords(Operation step) {
        return step.is("reduce", "treeReduce", "max", "min");
    }

    /** These fold each value into a result of their own as it comes. */
    private static boolean keepsKeys(Operation step) {
        return step.is("countByKey", "foldByKey", "aggregateByKey", "combineByKey");
    }

    private static boolean storesObjects(Site level, SparkModel model) {
        List<Site> origins = model.flow().origins().of(level);
        return !origins.isEmpty()
                && origins.stream()
                        .allMatch(origin ->
                                origin.node() instanceof Call name && LEVELS_OF_OBJECTS.contains(name.name()));
    }

    private static void report(Call step, Level level, ReusedParts.Part part, String harm, Drafts findings) {
        findings.report(
                        level,
                        step.focus(),
                        "The reader of " + Labels.code(part.read().name())
                                + " fills the same object for every record, and " + Labels.code(step.name()) + harm)
                .evidence(part.read().site(), "the records are read here")
                .advice(
                        "Straight after the read, `map` each record to values of its own: `toString` for a `Text`, `get` for a number, `copyBytes` for bytes, and the fields that you need or a `deepCopy` for an Avro record.");
    }
}
