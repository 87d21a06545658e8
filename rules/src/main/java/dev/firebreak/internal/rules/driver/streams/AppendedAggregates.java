package dev.firebreak.internal.rules.driver.streams;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.rules.driver.WriterCalls;
import dev.firebreak.internal.spark.lineage.PlanStep;
import dev.firebreak.internal.spark.lineage.PlanSteps;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the streaming query that appends an aggregate's rows. */
final class AppendedAggregates {
    private static final int MAX_STEPS = 500;
    private static final String WRITER = "SqlStreamWriter";

    record Query(Site start, Site source, boolean statesMode) {}

    private final SparkModel model;
    private final Flow flow;
    private final Streams streams;
    private final PlanSteps plan;

    AppendedAggregates(SparkModel model, Streams streams) {
        this.model = model;
        this.flow = model.flow();
        this.streams = streams;
        this.plan = streams.plan();
    }

    /** Those that a call makes of what may be a stream: the call itself, or clauses of its SQL. */
    List<PlanStep> madeBy(Operation call) {
        Stream<PlanStep> steps = call.effect() == Effect.SQL
                ? model.plans().of(call).parts().stream().flatMap(part -> plan.of(part, call.site()).stream())
                : plan.of(call.site()).stream();
        return steps.filter(step -> step.site().node() == call.call() && isAggregate(step))
                .filter(step -> streams.mayBeStream(List.of(step)))
                .distinct()
                .toList();
    }

    /** Spark plans {@code SELECT DISTINCT} as an aggregate, unlike the method of that name. */
    private boolean isAggregate(PlanStep made) {
        Operation step = made.call();
        if (step == null) {
            return made.clause() instanceof Relation.Aggregate || made.clause() instanceof Relation.Distinct;
        }
        return (step.isOn("RowGroups") && step.effect() == Effect.KEYS)
                || (step.isOn(SparkApi.TYPED_GROUPS) && step.is("agg", "count", "reduceGroups"))
                || (step.isOn(SparkApi.DATASET) && step.is("agg"))
                || (step.is("select", "selectExpr") && selectsAggregate(step));
    }

    private boolean selectsAggregate(Operation select) {
        return model.plans().of(select).expressions().stream()
                .anyMatch(output ->
                        output.unaliased() instanceof Expr.Apply call && Functions.isAggregate(call.function()));
    }

    Optional<Query> withoutWatermark(PlanStep aggregate) {
        return startsAfter(aggregate).stream()
                .flatMap(start -> CallPaths.to(start, flow).stream())
                .filter(start -> start.chain().stream().map(Site::node).noneMatch(StreamUses::isExpectedToFail))
                .flatMap(start -> failing(start, aggregate).stream())
                .findFirst();
    }

    /** Those of the file, and those that the aggregate is handed to elsewhere. */
    private List<Node> startsAfter(PlanStep aggregate) {
        List<Site> reached = new ArrayList<>(List.of(aggregate.site()));
        Set<Site> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size() && i < MAX_STEPS; i++) {
            if (model.graph().at(reached.get(i)) != null) {
                flow.uses().of(reached.get(i)).stream()
                        .map(Use::site)
                        .filter(seen::add)
                        .forEach(reached::add);
            }
        }
        return Stream.<Node>concat(
                        model.unit().calls().stream(), reached.stream().map(Site::node))
                .filter(node ->
                        node instanceof Call call && List.of("start", "toTable").contains(call.name()))
                .distinct()
                .toList();
    }

    private Optional<Query> failing(Site start, PlanStep aggregate) {
        Signature row = flow.symbols().signature(start.node());
        if (row == null || !row.family().equals(WRITER)) {
            return Optional.empty();
        }
        Operation last = new Operation(start, row);
        WriterCalls writer = WriterCalls.before(last, model).orElse(null);
        if (writer == null) {
            return Optional.empty();
        }
        boolean statesMode = writer.has("outputMode");
        if (statesMode && !new Access(last, flow).mode().equals(Optional.of("append"))) {
            return Optional.empty();
        }
        return lastAggregates(plan.of(writer.data()), new HashSet<>()).stream()
                .filter(step -> isWrittenAs(step, aggregate)
                        && streams.watermarks(List.of(step), model.unit()).areAbsent())
                .flatMap(step -> streams.source(List.of(step)).stream())
                .map(source -> new Query(start, source, statesMode))
                .findFirst();
    }

    /** The same code, in whichever frame. */
    private static boolean isWrittenAs(PlanStep step, PlanStep other) {
        return step.site().node() == other.site().node()
                && step.position().span().equals(other.position().span());
    }

    /** Spark checks the aggregate nearest to the sink. Where the code chooses among Datasets, each must have one. */
    private List<PlanStep> lastAggregates(List<PlanStep> choices, Set<PlanStep> seen) {
        List<PlanStep> found = new ArrayList<>();
        for (PlanStep choice : choices) {
            List<PlanStep> own = seen.add(choice) ? lastAggregates(choice, seen) : List.of();
            if (own.isEmpty()) {
                return List.of();
            }
            found.addAll(own);
        }
        return found;
    }

    private List<PlanStep> lastAggregates(PlanStep step, Set<PlanStep> seen) {
        if (isAggregate(step)) {
            return streams.mayBeStream(List.of(step)) ? List.of(step) : List.of();
        }
        return plan.inputs(step).stream()
                .map(input -> lastAggregates(input, seen))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
