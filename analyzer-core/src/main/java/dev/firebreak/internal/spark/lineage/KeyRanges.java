package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Tells where the code itself shows that keys or values can take only a few different values. */
public final class KeyRanges {
    private static final int FEW = 10_000;
    private static final Set<String> CALENDAR_PARTS = Texts.wordSet(
            "getDayOfWeek getDayOfMonth getDayOfYear getHour getMinute getMonth getMonthValue getYear signum getPartitionId");
    private static final Set<String> ONE_TO_ONE = Texts.wordSet(
            "toString name ordinal toInt toLong toDouble intValue longValue valueOf abs toLowerCase toUpperCase unary_-");

    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final Memo<Site, Boolean> fewKeys = new Memo<>(true);
    private final Memo<Site, Boolean> fewValues = new Memo<>(true);
    private final Memo<Site, Boolean> fewResults = new Memo<>(false);

    KeyRanges(Flow flow, Operations operations, Plans plans) {
        this.flow = flow;
        this.operations = operations;
        this.plans = plans;
    }

    public boolean hasFewKeys(Site data) {
        Type element = flow.symbols().libraryTypeOf(data.node()).arg(0);
        return (element.is("Tuple") && isFew(element.arg(0)))
                || all(flow.origins().of(data), origin -> fewKeys.get(origin, () -> keysOfStep(origin)));
    }

    public boolean hasFewValues(Site data) {
        return isFew(flow.symbols().libraryTypeOf(data.node()).arg(0))
                || all(flow.origins().of(data), origin -> fewValues.get(origin, () -> valuesOfStep(origin)));
    }

    /** Whether all the columns that data was grouped by are named like something that has few values. */
    public boolean isGroupedByCategories(Operation aggregate) {
        Operation grouping = operations.producer(aggregate.input());
        while (grouping != null && grouping.is("pivot")) {
            grouping = operations.producer(grouping.input());
        }
        return grouping != null
                && grouping.isOn(SparkApi.DATASET)
                && plans.columns(grouping.args()).stream()
                        .allMatch(key -> Columns.isFew(key)
                                || Columns.nameOf(key)
                                        .filter(Names::hasFewValues)
                                        .isPresent());
    }

    private boolean keysOfStep(Site origin) {
        Operation step = operations.at(origin);
        if (step == null) {
            return false;
        }
        if (step.is("glom")) {
            return true;
        }
        if (step.is("groupBy", "rollup", "cube") && step.isOn(SparkApi.DATASET)) {
            return plans.columns(step.args()).stream().allMatch(key -> isFewColumn(key, step.input()));
        }
        if (step.is("keyBy", "groupBy") || (step.is("groupByKey") && step.isOn(SparkApi.DATASET))) {
            return all(operations.results(step), this::isFew);
        }
        if (step.keepsRecords() || step.has(SparkTrait.KEEPS) || step.has(SparkTrait.KEYED)) {
            return hasFewKeys(step.input());
        }
        return step.effect() == Effect.EACH
                && all(flow.origins().ofAll(operations.results(step)), pair -> {
                    List<Node> parts = flow.symbols().tupleParts(pair.node());
                    return parts != null && !parts.isEmpty() && isFew(pair.at(parts.get(0)));
                });
    }

    private boolean valuesOfStep(Site origin) {
        Operation step = operations.at(origin);
        if (step == null) {
            return false;
        }
        if (step.keepsRecords()) {
            return hasFewValues(step.input());
        }
        if (step.is("keys")) {
            return hasFewKeys(step.input());
        }
        if (step.effect() == Effect.SELECT) {
            return all(plans.of(step).expressions(), column -> isFewColumn(column, step.input()));
        }
        return step.is("map", "mapToPair", "mapToDouble") && all(operations.results(step), this::isFew);
    }

    /** A column that is computed from few values here, or by a {@code withColumn} further up. */
    private boolean isFewColumn(Expr column, Site data) {
        String name = Columns.nameOf(column).orElse(null);
        Set<Site> seen = new HashSet<>();
        for (Operation step = operations.producer(data);
                name != null && step != null && seen.add(step.site());
                step = operations.producer(step.input())) {
            if (step.is("withColumn")
                    && plans.of(step).expressions().stream().findFirst().orElse(null) instanceof Expr.Alias added
                    && added.name().equals(name)) {
                return Columns.isFew(added);
            }
        }
        return Columns.isFew(column);
    }

    private boolean isFew(Type type) {
        return type.is("Boolean")
                || type.simpleName().equals("Byte")
                || flow.symbols().names().isEnum(type)
                || (type.is("Tuple") && all(type.args(), this::isFew));
    }

    public boolean isFew(Site value) {
        return isFew(flow.symbols().typeOf(value.node()))
                || all(flow.origins().of(value), origin -> fewResults.get(origin, () -> isFewOrigin(origin)));
    }

    private boolean isFewOrigin(Site origin) {
        Node node = origin.node();
        List<Node> parts = flow.symbols().tupleParts(node);
        if (node instanceof Literal || isFew(flow.symbols().typeOf(node))) {
            return true;
        }
        if (parts != null) {
            return all(parts, part -> isFew(origin.at(part)));
        }
        if (!(node instanceof Call call)) {
            return false;
        }
        if (CALENDAR_PARTS.contains(call.name())) {
            return true;
        }
        List<Site> operands = call.children().stream()
                .filter(child -> !flow.symbols().typeOf(child).isStatic())
                .map(origin::at)
                .toList();
        if (List.of("%", "floorMod", "&", "nextInt").contains(call.name())
                && !call.args().isEmpty()) {
            // A modulus that the code does not fix is a number of buckets all the same.
            return flow.constants()
                    .whole(origin.at(call.args().get(call.args().size() - 1)))
                    .map(range -> range <= FEW)
                    .orElse(!call.name().equals("&"));
        }
        return (ONE_TO_ONE.contains(call.name()) || List.of("+", "-", "*", "/").contains(call.name()))
                && all(operands, this::isFew);
    }

    private static <T> boolean all(List<T> items, Predicate<T> test) {
        return !items.isEmpty() && items.stream().allMatch(test);
    }
}
