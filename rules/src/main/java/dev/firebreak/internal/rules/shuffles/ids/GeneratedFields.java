package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.MadeRecords;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the ids of {@code zipWithUniqueId} through the tuples of an RDD's records. */
final class GeneratedFields {
    private static final int MAX_DEPTH = 60;
    private static final int MAX_FIELDS = 16;
    private static final int MAX_NESTING = 8;

    /** Somewhere inside a value that is no tuple. */
    private static final int INSIDE = -1;

    private static final List<String> PARTS = List.of("_1", "_2", "_3", "_4", "_5");

    /** @param path its index in the record's tuple, in the tuple there, and so on */
    record Field(List<Integer> path, Id id) {
        boolean isIn(int index) {
            return !path.isEmpty() && path.get(0) == index;
        }

        boolean isInObject() {
            return isIn(INSIDE);
        }

        Field under(List<Integer> outer) {
            return new Field(Stream.concat(outer.stream(), path.stream()).toList(), id);
        }

        Field without(int outer) {
            return new Field(path.subList(Math.min(outer, path.size()), path.size()), id);
        }

        Field with(Id changed) {
            return new Field(path, changed);
        }
    }

    private final SparkModel model;
    private final Flow flow;
    private final Map<Site, List<Field>> known = new HashMap<>();
    private int depth;

    GeneratedFields(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
    }

    List<Field> of(Site data) {
        return flow.origins().of(data).stream()
                .flatMap(origin -> madeAt(origin).stream())
                .distinct()
                .limit(MAX_FIELDS)
                .toList();
    }

    private List<Field> madeAt(Site origin) {
        Operation step = model.graph().at(origin);
        if (step == null || depth > MAX_DEPTH || known.putIfAbsent(origin, List.of()) != null) {
            return known.getOrDefault(origin, List.of());
        }
        depth++;
        List<Field> fields = kept(madeBy(step), step);
        depth--;
        known.put(origin, fields);
        return fields;
    }

    private List<Field> kept(List<Field> fields, Operation step) {
        if (fields.isEmpty() || isCheckpointed(step)) {
            return List.of();
        }
        return model.jobs().isCached(step.site())
                ? fields.stream()
                        .map(field -> field.with(field.id().cachedAt(step.call())))
                        .toList()
                : fields;
    }

    private boolean isCheckpointed(Operation step) {
        return flow.uses().of(step.site()).stream()
                .flatMap(use -> Stream.ofNullable(model.graph().consumer(use)))
                .anyMatch(next -> next.is("checkpoint", "localCheckpoint"));
    }

    private List<Field> madeBy(Operation step) {
        if (step.is("zipWithUniqueId")) {
            Id.Maker maker = Id.Maker.of(step.location(), step.name(), step.site(), shuffleBefore(step));
            return List.of(new Field(List.of(1), new Id(maker)));
        }
        if (!step.isOn(SparkApi.RDD) && step.effect() != Effect.GIVEN) {
            return List.of();
        }
        List<Field> given = of(step.input());
        if (pairsByKey(step)) {
            return Stream.concat(joined(given, 0), joined(of(step.args().get(0)), 1))
                    .toList();
        }
        return given.isEmpty() ? given : passed(step, given).toList();
    }

    static boolean pairsByKey(Operation step) {
        return step.isOn(SparkApi.RDD)
                && step.is("join", "leftOuterJoin", "rightOuterJoin", "fullOuterJoin", "cogroup", "groupWith")
                && !step.args().isEmpty();
    }

    private static Stream<Field> joined(List<Field> fields, int side) {
        return fields.stream()
                .map(field -> field.isIn(1) ? field.without(1).under(List.of(1, side)) : field)
                .map(field -> field.with(field.id().with(Id.Mark.JOINED)));
    }

    private Stream<Field> passed(Operation step, List<Field> given) {
        return switch (step.name()) {
            case "keys" -> part(given, 0).stream();
            case "values" -> part(given, 1).stream();
            case "filter" -> given.stream().map(field -> field.with(field.id().with(Id.Mark.FILTERED)));
            case "map", "mapToPair", "flatMap", "flatMapToPair" -> mapped(step, given);
            case "keyBy" -> Stream.concat(under(0, mapped(step, given)), under(1, given.stream()));
            case "mapValues" -> Stream.concat(inKey(given), under(1, mapped(step, part(given, 1))));
            case "flatMapValues", "reduceByKey", "groupByKey", "aggregateByKey", "foldByKey" -> inKey(given);
            default -> step.keepsRecords() || step.is("distinct", "union") ? given.stream() : Stream.of();
        };
    }

    private static Stream<Field> inKey(List<Field> fields) {
        return fields.stream().filter(field -> field.isIn(0));
    }

    private static Stream<Field> under(int index, Stream<Field> fields) {
        return fields.map(field -> field.under(List.of(index)));
    }

    private static List<Field> part(List<Field> fields, int index) {
        return fields.stream()
                .filter(field -> field.isIn(index))
                .map(field -> field.without(1))
                .toList();
    }

    private static Stream<Field> swapped(List<Field> fields) {
        return Stream.concat(under(1, part(fields, 0).stream()), under(0, part(fields, 1).stream()));
    }

    private Stream<Field> mapped(Operation step, List<Field> given) {
        if (step.call().args().stream()
                .anyMatch(function -> function instanceof Call method
                        && method.style() == Call.Style.REFERENCE
                        && method.name().equals("swap"))) {
            return swapped(given);
        }
        MadeRecords records = new MadeRecords(flow);
        return model.graph().callbacks(step).stream()
                .filter(frame -> frame.routine().parameters().size() == 1)
                .flatMap(frame -> records.of(step, frame).stream()
                        .flatMap(record ->
                                in(record, frame.routine().parameters().get(0), given, 0)));
    }

    /** The ids in a value that a function makes of its record. */
    private Stream<Field> in(Site value, Variable record, List<Field> given, int nesting) {
        return nesting > MAX_NESTING
                ? Stream.of()
                : flow.origins().of(value).stream().flatMap(origin -> inOrigin(origin, record, given, nesting + 1));
    }

    private Stream<Field> inOrigin(Site origin, Variable record, List<Field> given, int nesting) {
        Node node = origin.node();
        if (node == record) {
            return given.stream();
        }
        List<Node> parts = flow.symbols().tupleParts(node);
        if (parts != null) {
            return IntStream.range(0, parts.size())
                    .boxed()
                    .flatMap(i -> under(i, in(origin.at(parts.get(i)), record, given, nesting)));
        }
        if (node instanceof Call call && call.receiver() != null && call.args().isEmpty()) {
            List<Field> whole =
                    in(origin.at(call.receiver()), record, given, nesting).toList();
            if (PARTS.contains(call.name())) {
                return part(whole, PARTS.indexOf(call.name())).stream();
            }
            return call.name().equals("swap")
                    ? swapped(whole)
                    : whole.stream().filter(field -> field.path().isEmpty());
        }
        // Which member of an object holds the id is not followed, so only the id itself counts as put in.
        List<Field> plain =
                given.stream().filter(field -> !field.path().contains(INSIDE)).toList();
        return node instanceof Call || node instanceof New
                ? node.children().stream()
                        .flatMap(child -> in(origin.at(child), record, plain, nesting))
                        .filter(field -> field.path().isEmpty() || field.isInObject())
                        .map(field -> new Field(List.of(INSIDE), field.id()))
                : Stream.of();
    }

    private @Nullable Span shuffleBefore(Operation numbering) {
        return model.graph().ancestry(numbering.input()).stream()
                .flatMap(origin -> Stream.ofNullable(model.graph().at(origin)))
                .filter(step -> step.has(SparkTrait.SHUFFLES))
                .findFirst()
                .filter(step -> !step.has(MethodTrait.SORTS) && !step.is("repartitionAndSortWithinPartitions"))
                .map(Operation::location)
                .orElse(null);
    }
}
