package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a Dataset is a stream, and which watermarks it has. */
public final class Streams {
    private static final String READER = "SqlReader";

    /**
     * The watermarks on any path to a Dataset.
     *
     * @param isComplete false where a step is out of sight, which may set another
     */
    public record Watermarks(List<Operation> steps, boolean isComplete) {
        public boolean areAbsent() {
            return isComplete && steps.isEmpty();
        }
    }

    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final PlanSteps plan;

    public Streams(Flow flow, Operations operations, Plans plans) {
        this.flow = flow;
        this.operations = operations;
        this.plans = plans;
        this.plan = new PlanSteps(flow, operations, plans);
    }

    public PlanSteps plan() {
        return plan;
    }

    /** Whether some path or some caller makes it a stream. */
    public boolean mayBeStream(Site data) {
        return mayBeStream(plan.of(data));
    }

    public boolean mayBeStream(List<PlanStep> last) {
        return plan.lineage(last).stream().anyMatch(this::readsStream);
    }

    /** The nearest streaming read of a Dataset that is a stream on every path; else empty. */
    public Optional<Site> source(Site data) {
        return source(plan.of(data));
    }

    public Optional<Site> source(List<PlanStep> last) {
        List<PlanStep> streams = new ArrayList<>(plan.lineage(last));
        // Striking out what is no stream, and not adding what is, keeps a stream that a loop builds on.
        Set<PlanStep> left = new HashSet<>(streams);
        while (streams.removeIf(
                step -> !readsStream(step) && plan.inputs(step).stream().noneMatch(input -> areAmong(input, left)))) {
            left.retainAll(new HashSet<>(streams));
        }
        return areAmong(last, left)
                ? streams.stream().filter(this::readsStream).map(PlanStep::site).findFirst()
                : Optional.empty();
    }

    public Watermarks watermarks(Site data) {
        return watermarks(plan.of(data), data.node().unit());
    }

    /** @param user the file that asks, whose views a table's name may mean */
    public Watermarks watermarks(List<PlanStep> last, Unit user) {
        List<PlanStep> lineage = plan.lineage(last);
        return new Watermarks(
                calls(lineage).filter(step -> step.is("withWatermark")).toList(),
                lineage.size() < PlanSteps.MAX_STEPS && lineage.stream().allMatch(step -> isInSight(step, user)));
    }

    private static Stream<Operation> calls(List<PlanStep> steps) {
        return steps.stream().flatMap(step -> Stream.ofNullable(step.call()));
    }

    private static boolean areAmong(List<PlanStep> steps, Set<PlanStep> streams) {
        return !steps.isEmpty() && streams.containsAll(steps);
    }

    private boolean readsStream(PlanStep made) {
        Operation step = made.call();
        return step != null && step.isOn(READER) && isStreamReader(step.input(), new HashSet<>());
    }

    private boolean isStreamReader(Site reader, Set<Site> seen) {
        List<Site> origins = flow.origins().of(reader);
        return !origins.isEmpty()
                && origins.stream().allMatch(origin -> !seen.add(origin) || setsUpStream(origin, seen));
    }

    private boolean setsUpStream(Site origin, Set<Site> seen) {
        Signature row = flow.symbols().signature(origin.node());
        if (row == null) {
            return false;
        }
        return row.family().equals(READER)
                ? isStreamReader(new Operation(origin, row).input(), seen)
                : row.name().equals("readStream");
    }

    private boolean isInSight(PlanStep made, Unit user) {
        if (made.clause() instanceof Relation.Unknown) {
            return false;
        }
        List<List<PlanStep>> inputs = plan.inputs(made);
        if (!inputs.isEmpty()) {
            return inputs.stream().noneMatch(List::isEmpty);
        }
        Relation.Table table = plan.tableOf(made);
        if (table != null) {
            return !mayBeView(table, made.site().node().unit()) && !mayBeView(table, user);
        }
        Operation step = made.call();
        if (step == null) {
            return made.clause() instanceof Relation.Values;
        }
        return switch (step.effect()) {
            case SOURCE, PARSED, LOCAL -> true;
            case GIVEN -> step.isOn(SparkApi.SESSION);
            default -> step.isOn(SparkApi.RDD);
        };
    }

    /** A temporary view hands on the watermark of the stream behind it. */
    private boolean mayBeView(Relation.Table table, Unit unit) {
        String name = table.name().toLowerCase(Locale.ROOT);
        return operations.in(unit).stream()
                .flatMap(step -> Stream.ofNullable(viewMadeBy(step)))
                .anyMatch(
                        view -> view.contains(Constants.HOLE) || name.contains(Constants.HOLE) || name.endsWith(view));
    }

    private @Nullable String viewMadeBy(Operation step) {
        if (step.has(SparkTrait.NAMES)) {
            return name(step).orElse(Constants.HOLE);
        }
        return step.effect() == Effect.SQL && plans.of(step) instanceof Relation.View view
                ? view.name().toLowerCase(Locale.ROOT)
                : null;
    }

    /** The column of a watermark, or the name of a table or view, in lower case. */
    public Optional<String> name(Operation step) {
        return step.args().stream()
                .findFirst()
                .flatMap(flow.constants()::text)
                .filter(text -> !text.contains(Constants.HOLE))
                .map(text -> text.toLowerCase(Locale.ROOT));
    }
}
