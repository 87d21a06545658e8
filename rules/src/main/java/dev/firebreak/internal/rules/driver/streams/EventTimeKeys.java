package dev.firebreak.internal.rules.driver.streams;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.lineage.PlanStep;
import dev.firebreak.internal.spark.lineage.Streams;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether the keys of a deduplication hold a column that carries a watermark. */
final class EventTimeKeys {
    private static final int MAX_HOPS = 4;

    /** The columns that Spark makes of an event time, and marks as it. */
    private static final Set<String> WINDOWS = Set.of("window", "session_window");

    private final Flow flow;
    private final Streams streams;
    private final Plans plans;

    EventTimeKeys(Flow flow, Streams streams, Plans plans) {
        this.flow = flow;
        this.streams = streams;
        this.plans = plans;
    }

    /** False wherever a step, a key or the watermark's column is out of sight. */
    boolean lackEventTime(Operation step) {
        Streams.Watermarks watermarks = streams.watermarks(step.input());
        if (watermarks.steps().isEmpty() || !watermarks.isComplete()) {
            return watermarks.areAbsent();
        }
        List<String> keys = plans
                .names(step.args().stream().map(EventTimeKeys::wholeList).toList())
                .stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
        if (keys.isEmpty() || keys.stream().anyMatch(key -> key.contains(Constants.HOLE) || WINDOWS.contains(key))) {
            return false;
        }
        return watermarks.steps().stream()
                .allMatch(watermark -> streams.name(watermark)
                        .filter(column -> !keys.contains(column) && !mayBeRenamed(column, keys, step))
                        .isPresent());
    }

    /** As in {@code keys.head, keys.tail: _*}. */
    private static Site wholeList(Site key) {
        return key.node() instanceof Call call && call.name().equals("head") && call.receiver() != null
                ? key.at(call.receiver())
                : key;
    }

    /** A column keeps its watermark under a new name, which any key that a later step defines may be. */
    private boolean mayBeRenamed(String column, List<String> keys, Operation deduplication) {
        List<PlanStep> lineage = streams.plan().lineage(streams.plan().of(deduplication.input()));
        if (lineage.stream().anyMatch(step -> mayRename(step.clause(), column))) {
            return true;
        }
        List<Operation> later = lineage.stream()
                .flatMap(step -> Stream.ofNullable(step.call()))
                .filter(step -> step.effect() != Effect.FILTER && !step.is("withWatermark", "drop", "join"))
                .filter(step -> !step.isSource()
                        && !streams.watermarks(step.input()).steps().isEmpty())
                .toList();
        if (later.stream().anyMatch(step -> step.is("toDF") && !step.args().isEmpty())) {
            return true;
        }
        List<List<String>> definitions =
                later.stream().flatMap(this::definitions).toList();
        return definitions.stream().anyMatch(names -> relates(names, column))
                && keys.stream().anyMatch(key -> definitions.stream().anyMatch(names -> relates(names, key)));
    }

    private static boolean mayRename(@Nullable Relation clause, String column) {
        return clause instanceof Relation.RenameAll
                || (clause != null
                        && clause.expressions().stream()
                                .filter(Expr.Alias.class::isInstance)
                                .flatMap(alias -> alias.parts().stream())
                                .anyMatch(part -> mayBe(part, column)));
    }

    private static boolean mayBe(Expr part, String column) {
        return part instanceof Expr.Column named
                ? !named.isKnown() || named.name().equalsIgnoreCase(column)
                : part instanceof Expr.Unknown;
    }

    /** The names in each column that a step defines. */
    private Stream<List<String>> definitions(Operation step) {
        Stream<List<String>> each = step.args().stream().map(arg -> names(arg, MAX_HOPS));
        if (step.name().startsWith("withColumn")) {
            return Stream.of(each.flatMap(List::stream).toList());
        }
        return step.is("select", "selectExpr", "groupBy", "agg") ? each : Stream.of();
    }

    /** Whether a definition may tie the column to another name. */
    private static boolean relates(List<String> names, String column) {
        return names.stream().anyMatch(name -> name.contains(column) || name.contains(Constants.HOLE))
                && !names.stream().allMatch(column::equals);
    }

    /** The texts that an expression is made of, in lower case, with a hole for each part that is out of sight. */
    private List<String> names(Site expression, int hops) {
        Optional<Object> value = flow.constants().value(expression);
        if (value.isPresent()) {
            return List.of(value.get().toString().toLowerCase(Locale.ROOT));
        }
        List<Site> origins = flow.origins().of(expression);
        if (hops == 0
                || origins.size() != 1
                || !flow.contents().putInto(expression).isEmpty()) {
            return List.of(Constants.HOLE);
        }
        Site origin = origins.get(0);
        List<Site> parts = new ArrayList<>();
        if (origin.node() instanceof Call call) {
            boolean isColumn = flow.symbols().typeOf(call).is(SparkApi.COLUMN);
            if (isColumn
                    || call.style() == Call.Style.BUILT_IN
                    || flow.symbols().hasTrait(call, MethodTrait.LITERAL)) {
                call.args().forEach(arg -> parts.add(origin.at(arg)));
            }
            if (isColumn
                    && call.receiver() != null
                    && flow.symbols().typeOf(call.receiver()).is(SparkApi.COLUMN)) {
                parts.add(origin.at(call.receiver()));
            }
        }
        return parts.isEmpty()
                ? List.of(Constants.HOLE)
                : parts.stream().flatMap(part -> names(part, hops - 1).stream()).toList();
    }
}
