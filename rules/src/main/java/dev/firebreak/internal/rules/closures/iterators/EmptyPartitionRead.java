package dev.firebreak.internal.rules.closures.iterators;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A task takes a record from a partition that may have none. */
public final class EmptyPartitionRead extends BuiltInRule {
    public EmptyPartitionRead() {
        super("empty-partition-read", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Set<Node> reported = new HashSet<>();
        for (Task task : model.tasks()) {
            Operation glom = glomBefore(task.operation(), model.graph());
            if (glom == null && !task.operation().has(SparkTrait.PARTITION)) {
                continue;
            }
            // The first read throws, and one test mends them all.
            new PartitionReads(task, model.flow(), glom != null)
                    .firstUnguarded()
                    .filter(read -> reported.add(task.inOwnFile(read)))
                    .ifPresent(read -> report(task, read, glom, model, findings));
        }
    }

    /** The {@code glom} whose arrays a step's function is given one by one. */
    private static @Nullable Operation glomBefore(Operation step, Operations graph) {
        if (!step.is("map", "flatMap", "foreach", "mapToPair", "mapToDouble")) {
            return null;
        }
        Operation before = graph.producer(step.input());
        return before != null && before.is("glom") ? before : null;
    }

    private static void report(Task task, Site read, @Nullable Operation glom, SparkModel model, Drafts findings) {
        Operation operation = task.operation();
        Operation filler = filler((glom == null ? operation : glom).input(), model.graph());
        boolean isThinned = filler != null && filler.effect() == Effect.FILTER;
        boolean isLaidOut = operation.is("zipPartitions") || (filler != null && fillsEach(filler, model.flow()));
        findings.report(
                        isLaidOut && !isThinned ? Level.NOTE : Level.WARNING,
                        task.inOwnFile(read).focus(),
                        Labels.code(nameOf(read, model))
                                + " needs at least one record, and nothing tests whether the partition has any."
                                + " One empty partition fails the job.")
                .path(task, read)
                .evidence(read, "this throws on an empty partition")
                .evidence(isThinned ? requireNonNull(filler).site() : null, "this can leave a partition empty")
                .advice(glom == null ? advice(operation) : "Filter out the empty partitions straight after `glom`.");
    }

    private static String advice(Operation operation) {
        return "Test the iterator with `hasNext` before anything reads it, and "
                + (operation.has(SparkTrait.ACTION) ? "skip the work" : "return an empty iterator")
                + " where there is no record.";
    }

    private static String nameOf(Site read, SparkModel model) {
        Call call = (Call) read.node();
        return model.flow().symbols().appliesVariable(call) ? call.name() + "(..)" : call.name();
    }

    /** The nearest step that decides how many records each partition has. */
    private static @Nullable Operation filler(Site data, Operations graph) {
        Set<Node> seen = new HashSet<>();
        Operation step = graph.producer(data);
        while (step != null && seen.add(step.call()) && keepsCounts(step)) {
            step = graph.producer(step.input());
        }
        return step;
    }

    private static boolean keepsCounts(Operation step) {
        return step.effect() == Effect.EACH || step.has(SparkTrait.CACHES) || step.has(SparkTrait.SELF);
    }

    /** Whether the author may well have seen to it that each partition gets a record. */
    private static boolean fillsEach(Operation step, Flow flow) {
        if (step.is("coalesce", "repartition")) {
            return step.args().stream()
                    .limit(1)
                    .anyMatch(count -> flow.constants().whole(count).orElse(0L) == 1);
        }
        if (step.effect() == Effect.LOCAL) {
            return !hasMoreSlicesThanRecords(step.args(), flow);
        }
        return step.effect() == Effect.PARTITION
                || step.is("zipPartitions", "glom", "range", "wholeTextFiles", "binaryFiles");
    }

    private static boolean hasMoreSlicesThanRecords(List<Site> args, Flow flow) {
        return args.size() == 2
                && flow.constants().count(args.get(0)).orElse(Long.MAX_VALUE)
                        < flow.constants().whole(args.get(1)).orElse(0L);
    }
}
