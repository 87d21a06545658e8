package dev.firebreak.internal.rules.shuffles.single;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.lineage.Purpose;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.lineage.Sizes;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Tells how much goes through the one task of a {@code coalesce(1)} or {@code repartition(1)}, and who asks for one. */
final class SingleTaskLoads {
    private static final int MAX_STEPS = 16;

    /** What the code shows of the data. */
    enum Load {
        /** Few rows. */
        NONE,
        /** Likely to be small. */
        LIGHT,
        /** Rows that nothing reduces, or an aggregate with many keys. */
        HEAVY,
        /** Exploded rows of the input, or groups that keep all their values. */
        SWOLLEN
    }

    private final Flow flow;
    private final Operations operations;
    private final Sizes sizes;

    SingleTaskLoads(Flow flow, Operations operations, Sizes sizes) {
        this.flow = flow;
        this.operations = operations;
        this.sizes = sizes;
    }

    Load of(Operation step) {
        Rows rows = sizes.of(step.input());
        Purpose purpose = sizes.purposes().of(step.input());
        if (rows.is(Size.BOUNDED)) {
            return Load.NONE;
        }
        if (purpose.isSlight() || feedsOwnWriter(step) || isMicroBatch(step)) {
            return rows.mayBeLarge() ? Load.LIGHT : Load.NONE;
        }
        // A helper that is told to make one partition gets all kinds of data.
        if (purpose == Purpose.UNKNOWN && step.site().frame() != Frame.ANY) {
            return Load.LIGHT;
        }
        if (rows.mayBeLarge()) {
            return rows.is(Size.UNBOUNDED) && isExploded(step.input()) ? Load.SWOLLEN : Load.HEAVY;
        }
        Operation reduction = rows.cause() == null ? null : operations.at(rows.cause());
        if (reduction == null || reduction.effect() != Effect.KEYS) {
            return Load.NONE;
        }
        if (keepsValues(reduction)) {
            return Load.SWOLLEN;
        }
        return sizes.keys().isGroupedByCategories(reduction) || isSorted(step.input()) ? Load.LIGHT : Load.HEAVY;
    }

    /** A stream hands over only what has come since its last batch. */
    private boolean isMicroBatch(Operation step) {
        return flow.uses().of(step.site()).stream()
                        .map(operations::consumer)
                        .anyMatch(next -> next != null && next.is("writeStream"))
                || operations.ancestry(step.input()).stream()
                        .map(operations::at)
                        .anyMatch(earlier -> earlier != null && isOfStream(earlier));
    }

    private static boolean isOfStream(Operation step) {
        return step.isOn("MicroBatches")
                || step.isOn("StreamContext")
                || step.isOn("StreamSources")
                || (step.isSource()
                        && step.call().descendants().stream()
                                .anyMatch(node ->
                                        node instanceof Call call && call.name().equals("readStream")));
    }

    /** A sort's shuffle keeps the aggregate before it parallel, and what is left is a report. */
    private boolean isSorted(Site data) {
        Operation last = operations.producer(data);
        return last != null && last.has(MethodTrait.SORTS);
    }

    /** Code that is given the one partition whole needs it so, as for an archive. */
    private boolean feedsOwnWriter(Operation step) {
        return flow.uses().of(step.site()).stream()
                .map(operations::consumer)
                .anyMatch(next -> next != null && next.has(SparkTrait.PARTITION));
    }

    private boolean isExploded(Site data) {
        Operation step = operations.producer(data);
        for (int i = 0; step != null && !step.isSource() && step.effect() != Effect.FILTER && i < MAX_STEPS; i++) {
            if (step.effect() == Effect.MANY
                    || flatMapsPartition(step)
                    || hasColumn(step, name -> name.contains("explode"))) {
                return true;
            }
            step = operations.producer(step.input());
        }
        return false;
    }

    private boolean flatMapsPartition(Operation step) {
        return step.effect() == Effect.PARTITION
                && flow.origins().ofAll(operations.results(step)).stream()
                        .anyMatch(result -> result.node() instanceof Call call
                                && call.name().equals("flatMap"));
    }

    private static boolean keepsValues(Operation aggregate) {
        return hasColumn(aggregate, name -> name.startsWith("collect_"));
    }

    private static boolean hasColumn(Operation step, Predicate<String> function) {
        return step.call().args().stream()
                .flatMap(column -> column.descendants().stream())
                .anyMatch(node -> node instanceof Call call && function.test(call.name()));
    }

    /**
     * A step whose count is a parameter of its method is its callers' business.
     *
     * @return the steps with a count of their own, and those that this file's calls give a count to
     */
    List<Operation> stepsDecidedIn(Unit unit) {
        List<Operation> steps = new ArrayList<>(operations.in(unit));
        steps.removeIf(step -> !isResizing(step) || passesOnCount(step));
        for (Call call : unit.calls()) {
            if (call.args().stream().anyMatch(this::isOne)) {
                flow.calls().callees(Site.anywhere(call)).forEach(callee -> steps.addAll(passingOn(callee)));
            }
        }
        return steps;
    }

    private boolean isOne(Node argument) {
        return argument instanceof Literal literal
                ? Objects.equals(literal.value(), 1L)
                : flow.symbols().variable(argument) != null
                        && requireNonNull(flow.symbols().variable(argument)).initializer() instanceof Literal constant
                        && Objects.equals(constant.value(), 1L);
    }

    private List<Operation> passingOn(Frame callee) {
        return callee.routine().descendants().stream()
                .filter(node -> node instanceof Call call
                        && List.of("coalesce", "repartition").contains(call.name()))
                .map(node -> operations.at(new Site(node, callee)))
                .filter(step -> step != null && passesOnCount(step))
                .toList();
    }

    private static boolean isResizing(Operation step) {
        return step.is("coalesce", "repartition");
    }

    private static boolean passesOnCount(Operation step) {
        return !step.args().isEmpty()
                && step.call().args().get(0) instanceof Call count
                && count.local() instanceof Variable parameter
                && parameter.parent() instanceof Method
                && parameter.initializer() == null;
    }
}
