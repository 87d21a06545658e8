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
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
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

    AppendedAggregates(SparkModel model, Streams streams) {
        this.model = model;
        this.flow = model.flow();
        this.streams = streams;
    }

    static boolean isAggregate(Operation step) {
        return (step.isOn("RowGroups") && step.effect() == Effect.KEYS)
                || (step.isOn(SparkApi.TYPED_GROUPS) && step.is("agg", "count", "reduceGroups"))
                || (step.isOn(SparkApi.DATASET) && step.is("agg"));
    }

    Optional<Query> withoutWatermark(Operation aggregate) {
        return startsAfter(aggregate).stream()
                .flatMap(start -> CallPaths.to(start, flow).stream())
                .filter(start -> start.chain().stream().map(Site::node).noneMatch(StreamUses::isExpectedToFail))
                .flatMap(start -> failing(start, aggregate).stream())
                .findFirst();
    }

    /** Those of the file, and those that the aggregate is handed to elsewhere. */
    private List<Node> startsAfter(Operation aggregate) {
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

    private Optional<Query> failing(Site start, Operation aggregate) {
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
        return lastAggregates(flow.origins().of(writer.data()), new HashSet<>()).stream()
                .filter(step -> step.call() == aggregate.call()
                        && streams.watermarks(step.input()).areAbsent())
                .flatMap(step -> streams.source(step.input()).stream())
                .map(source -> new Query(start, source, statesMode))
                .findFirst();
    }

    /** Spark checks the aggregate nearest to the sink. Where the code chooses among Datasets, each must have one. */
    private List<Operation> lastAggregates(List<Site> origins, Set<Site> seen) {
        List<Operation> found = new ArrayList<>();
        for (Site origin : origins) {
            List<Operation> own = seen.add(origin) ? lastAggregates(origin, seen) : List.of();
            if (own.isEmpty()) {
                return List.of();
            }
            found.addAll(own);
        }
        return found;
    }

    private List<Operation> lastAggregates(Site origin, Set<Site> seen) {
        Operation step = model.graph().at(origin);
        if (step != null && isAggregate(step)) {
            return streams.mayBeStream(step.input()) ? List.of(step) : List.of();
        }
        return streams.inputs(origin).stream()
                .map(input -> lastAggregates(input, seen))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
