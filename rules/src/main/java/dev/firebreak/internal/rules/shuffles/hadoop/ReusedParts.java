package dev.firebreak.internal.rules.shuffles.hadoop;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows a reader's reused objects through the steps that hand them on without a copy. */
final class ReusedParts {
    private static final int MAX_DEPTH = 24;
    private static final List<String> TUPLE_PARTS = List.of("_1", "_2", "_3", "_4", "_5", "_6");
    private static final Set<String> UNWRAPPING = Set.of("datum", "getBytes");

    /** @param path the positions that lead to the object through tuples; empty for the record itself */
    record Part(Operation read, List<Integer> path) {
        boolean isAt(int position) {
            return !path.isEmpty() && path.get(0) == position;
        }

        Part placedAt(int position) {
            return new Part(
                    read, Stream.concat(Stream.of(position), path.stream()).toList());
        }
    }

    /** A step's function, and what is reused in the value that it is given. */
    private record Mapping(Frame frame, List<Part> given) {}

    private final SparkModel model;
    private final Flow flow;
    private final Readers readers;
    private final Memo<Site, List<Part>> known = new Memo<>(List.of());

    ReusedParts(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.readers = new Readers(flow);
    }

    /** What is reused in the records that a step takes in. */
    List<Part> reaching(Operation step) {
        return inData(step.input(), step);
    }

    private List<Part> inData(Site data, Operation consumer) {
        return onEveryPath(flow.origins().of(data), origin -> {
            Operation step = model.graph().at(origin);
            List<Part> parts = step == null ? List.of() : known.get(origin, () -> leaving(step));
            return parts.isEmpty() || isCachedApart(origin, consumer) ? List.of() : parts;
        });
    }

    /** A condition may choose between a copy and the object itself, so one path proves nothing. */
    private static List<Part> onEveryPath(List<Site> origins, Function<Site, List<Part>> partsOf) {
        List<Part> common = new ArrayList<>(origins.isEmpty() ? List.of() : partsOf.apply(origins.get(0)));
        for (int i = 1; i < origins.size() && !common.isEmpty(); i++) {
            List<List<Integer>> paths =
                    partsOf.apply(origins.get(i)).stream().map(Part::path).toList();
            common.removeIf(part -> !paths.contains(part.path()));
        }
        return common;
    }

    /** Later steps read the cache: it holds copies, or else it is the place of the fault. */
    private boolean isCachedApart(Site data, Operation consumer) {
        return !consumer.has(SparkTrait.CACHES)
                && flow.uses().of(data).stream()
                        .map(model.graph()::consumer)
                        .anyMatch(other -> other != null && other.has(SparkTrait.CACHES));
    }

    private List<Part> leaving(Operation step) {
        if (step.isSource()) {
            return readers.reusedHalves(step).stream()
                    .map(half -> new Part(step, List.of(half)))
                    .toList();
        }
        if (!step.isOn(SparkApi.RDD) && step.effect() != Effect.UNION && step.effect() != Effect.GIVEN) {
            return List.of();
        }
        if (step.has(SparkTrait.SHUFFLES)
                || step.has(SparkTrait.CACHES)
                || (step.is("coalesce") && step.args().size() > 1)) {
            return List.of();
        }
        if (step.keepsRecords() || step.effect() == Effect.UNION) {
            return model.graph().inputs(step).stream()
                    .flatMap(input -> inData(input, step).stream())
                    .distinct()
                    .toList();
        }
        return switch (step.name()) {
            case "keys" -> taken(reaching(step), 0);
            case "values" -> taken(reaching(step), 1);
            case "map", "mapToPair" -> mapped(step, reaching(step));
            case "mapValues" -> paired(taken(reaching(step), 0), mapped(step, taken(reaching(step), 1)));
            case "keyBy" -> paired(mapped(step, reaching(step)), reaching(step));
            case "zipWithIndex", "zipWithUniqueId" -> paired(reaching(step), List.of());
            default -> List.of();
        };
    }

    private static List<Part> taken(List<Part> parts, int position) {
        return parts.stream()
                .filter(part -> part.isAt(position))
                .map(part ->
                        new Part(part.read(), part.path().subList(1, part.path().size())))
                .toList();
    }

    private static List<Part> paired(List<Part> key, List<Part> value) {
        return Stream.concat(
                        key.stream().map(part -> part.placedAt(0)),
                        value.stream().map(part -> part.placedAt(1)))
                .toList();
    }

    private List<Part> mapped(Operation step, List<Part> given) {
        List<Frame> frames = given.isEmpty() ? List.of() : model.graph().callbacks(step);
        if (frames.size() != 1) {
            return List.of();
        }
        Mapping mapping = new Mapping(frames.get(0), given);
        return onEveryPath(Calls.results(mapping.frame()), result -> inValue(result, mapping, 0));
    }

    private List<Part> inValue(Site value, Mapping mapping, int depth) {
        return depth > MAX_DEPTH
                ? List.of()
                : onEveryPath(flow.origins().of(value), origin -> inOrigin(origin, mapping, depth + 1));
    }

    private List<Part> inOrigin(Site origin, Mapping mapping, int depth) {
        Node node = origin.node();
        if (mapping.frame().routine().parameters().contains(node)) {
            return mapping.given();
        }
        List<Node> components = flow.symbols().tupleParts(node);
        if (components != null) {
            return IntStream.range(0, components.size())
                    .boxed()
                    .flatMap(i -> inValue(origin.at(components.get(i)), mapping, depth).stream()
                            .map(part -> part.placedAt(i)))
                    .toList();
        }
        if (!(node instanceof Call call)
                || call.receiver() == null
                || !call.args().isEmpty()) {
            return List.of();
        }
        List<Part> whole = inValue(origin.at(call.receiver()), mapping, depth);
        if (call.name().equals("swap")) {
            return paired(taken(whole, 1), taken(whole, 0));
        }
        if (UNWRAPPING.contains(call.name())) {
            return whole.stream().filter(part -> part.path().isEmpty()).toList();
        }
        return taken(whole, TUPLE_PARTS.indexOf(call.name()));
    }
}
