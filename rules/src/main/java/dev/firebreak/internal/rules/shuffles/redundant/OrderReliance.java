package dev.firebreak.internal.rules.shuffles.redundant;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.rules.shuffles.ordering.LostOrders;
import dev.firebreak.internal.spark.jobs.Jobs;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether the steps after a sort count on the order of the rows that share a key. */
final class OrderReliance {
    private static final int MAX_DEPTH = 8;

    private static final Set<String> NAMING = Texts.wordSet("col column $ asc desc apply");

    private final Flow flow;
    private final Jobs jobs;
    private final SparkModel model;

    OrderReliance(SparkModel model) {
        this.flow = model.flow();
        this.jobs = model.jobs();
        this.model = model;
    }

    /** The step whose result may turn on the sort, at once or after a repartition. */
    @Nullable
    Operation relyingOn(Operation sort, Operation next) {
        Operation keyed = next.is("repartition", "repartitionByRange", "partitionBy") ? jobs.soleConsumer(next) : next;
        if (keyed == null) {
            return null;
        }
        if (!keyed.isOn(SparkApi.DATASET)) {
            boolean merges = keyed.effect() == Effect.GROUPS || keyed.effect() == Effect.KEYS;
            return merges && !(sort.is("sortByKey") && keyed.has(SparkTrait.KEYED)) ? keyed : null;
        }
        if (keyed.effect() == Effect.DISTINCT) {
            return keyed.args().isEmpty() || sortsOnlyByKeyOf(sort, keyed) ? null : keyed;
        }
        if (keyed.effect() != Effect.GROUPS || sortsOnlyByKeyOf(sort, keyed)) {
            return null;
        }
        Operation aggregate = jobs.soleConsumer(keyed);
        return aggregate != null && ignoresOrder(aggregate) ? null : keyed;
    }

    private boolean ignoresOrder(Operation aggregate) {
        return aggregate.is("count", "mean", "avg", "min", "max", "sum", "keys")
                || LostOrders.ignoresOrder(model.plans().of(aggregate));
    }

    /** Whether {@code order-lost-in-aggregate} reports the step, or the aggregate that ends it. */
    boolean isReportedAsLost(Operation relying) {
        if (!relying.is("groupBy", "rollup", "cube", "pivot")) {
            return new LostOrders(model).isReported(model.plans().of(relying));
        }
        return flow.uses().of(relying.site()).stream()
                .flatMap(use -> Stream.ofNullable(model.graph().consumer(use)))
                .anyMatch(next -> next.isOn("RowGroups") && !next.is(relying.name()) && isReportedAsLost(next));
    }

    private boolean sortsOnlyByKeyOf(Operation sort, Operation keyed) {
        List<String> keys = new ArrayList<>();
        for (Site arg : keyed.args()) {
            List<Site> listed = flow.origins().elements(arg);
            (listed.isEmpty() ? Stream.of(arg) : listed.stream())
                    .forEach(key -> columnName(key, 0).ifPresent(keys::add));
        }
        return sort.args().stream()
                .allMatch(column -> columnName(column, 0).filter(keys::contains).isPresent());
    }

    private Optional<String> columnName(Site column, int depth) {
        List<Site> origins = flow.origins().of(column);
        if (origins.size() != 1 || depth > MAX_DEPTH) {
            return Optional.empty();
        }
        Site origin = origins.get(0);
        if (origin.node() instanceof Literal literal && literal.value() instanceof String name) {
            return Optional.of(name);
        }
        if (origin.node() instanceof Call call
                && NAMING.contains(call.name())
                && !call.children().isEmpty()) {
            return columnName(origin.at(call.children().get(call.children().size() - 1)), depth + 1);
        }
        return Optional.empty();
    }
}
