package dev.firebreak.internal.rules.shuffles.redundant;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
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

    /** Any other function, also a user's own, may depend on the order of its rows. */
    private static final Set<String> ORDERLESS = Texts.wordSet(
            "count countDistinct count_distinct approx_count_distinct sum sumDistinct sum_distinct avg mean min max stddev variance collect_set round lit col column $ as alias name cast + - * /");

    private static final Set<String> NAMING = Texts.wordSet("col column $ asc desc apply");

    private final Flow flow;
    private final Jobs jobs;

    OrderReliance(SparkModel model) {
        this.flow = model.flow();
        this.jobs = model.jobs();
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
                || (aggregate.is("agg") && aggregate.args().stream().allMatch(column -> isOrderless(column, 0)));
    }

    private boolean isOrderless(Site column, int depth) {
        List<Site> origins = flow.origins().of(column);
        return !origins.isEmpty()
                && depth < MAX_DEPTH
                && origins.stream().allMatch(origin -> {
                    if (origin.node() instanceof Call call && ORDERLESS.contains(call.name())) {
                        return call.children().stream()
                                .filter(part -> !flow.symbols().typeOf(part).isStatic())
                                .allMatch(part -> isOrderless(origin.at(part), depth + 1));
                    }
                    return origin.node() instanceof Literal;
                });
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
