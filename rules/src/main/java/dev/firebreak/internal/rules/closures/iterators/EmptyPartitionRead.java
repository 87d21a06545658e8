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
            if (!task.operation().has(SparkTrait.PARTITION)) {
                continue;
            }
            // The first read throws, and one test mends them all.
            new PartitionReads(task, model.flow())
                    .firstUnguarded()
                    .filter(read -> reported.add(task.inOwnFile(read)))
                    .ifPresent(read -> report(task, read, model, findings));
        }
    }

    private static void report(Task task, Site read, SparkModel model, Drafts findings) {
        Operation operation = task.operation();
        Operation filler = filler(operation.input(), model.graph());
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
                .advice("Test the iterator with `hasNext` before anything reads it, and "
                        + (operation.has(SparkTrait.ACTION) ? "skip the work" : "return an empty iterator")
                        + " where there is no record.");
    }

    private static String nameOf(Site read, SparkModel model) {
        Call call = (Call) read.node();
        return model.flow().symbols().appliesVariable(call) ? call.name() + "(0)" : call.name();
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
        return step.effect() == Effect.LOCAL
                || step.effect() == Effect.PARTITION
                || step.is("glom", "range", "wholeTextFiles", "binaryFiles");
    }
}
