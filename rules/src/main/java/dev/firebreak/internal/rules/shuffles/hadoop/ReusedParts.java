package dev.firebreak.internal.rules.shuffles.hadoop;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows a reader's reused objects through the steps that hand them on without a copy. */
final class ReusedParts {
    private static final int MAX_DEPTH = 24;

    /** Each object multiplies the work by its fields, so few are opened within one another. */
    private static final int DEPTH_OF_OBJECT = 10;

    private static final List<String> TUPLE_PARTS = List.of("_1", "_2", "_3", "_4", "_5", "_6");
    private static final Set<String> UNWRAPPING = Set.of("datum", "getBytes");

    private static final Set<String> EMPTY = Set.of("None", "Nil", "empty", "emptyList", "emptyIterator");
    private static final Set<String> THINNING =
            Set.of("filter", "filterNot", "withFilter", "drop", "takeWhile", "dropWhile");
    private static final Set<String> GATHERING =
            Set.of("toList", "toArray", "toVector", "toBuffer", "toIndexedSeq", "newArrayList");

    /** The position of whatever an object other than a tuple holds. */
    private static final int IN_FIELD = Integer.MAX_VALUE;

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
            case "flatMap", "flatMapToPair" -> returned(step, reaching(step), this::inElements);
            case "mapPartitions", "mapPartitionsWithIndex" ->
                returned(step, reaching(step), (result, mapping) -> inIterator(result, mapping, 0));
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
        return returned(step, given, (result, mapping) -> inValue(result, mapping, 0));
    }

    private List<Part> returned(Operation step, List<Part> given, BiFunction<Site, Mapping, List<Part>> partsOf) {
        return given.isEmpty() ? List.of() : returned(model.graph().callbacks(step), given, partsOf);
    }

    private static List<Part> returned(
            List<Frame> frames, List<Part> given, BiFunction<Site, Mapping, List<Part>> partsOf) {
        if (frames.size() != 1) {
            return List.of();
        }
        Mapping mapping = new Mapping(frames.get(0), given);
        return onEveryPath(Calls.results(mapping.frame()), result -> partsOf.apply(result, mapping));
    }

    /** For an option or a list that is written out. */
    private List<Part> inElements(Site collection, Mapping mapping) {
        List<Site> filled = flow.origins().of(collection).stream()
                .filter(origin -> !(origin.node() instanceof Call call && EMPTY.contains(call.name())))
                .toList();
        return onEveryPath(
                filled,
                origin -> onEveryPath(flow.origins().elements(origin), element -> inOrigin(element, mapping, 0)));
    }

    /** For the records of a partition's iterator, or of one that is made from it. */
    private List<Part> inIterator(Site iterator, Mapping mapping, int depth) {
        return onEveryPath(flow.origins().of(iterator), origin -> {
            if (mapping.frame().routine().parameters().contains(origin.node())) {
                return mapping.given();
            }
            if (depth > MAX_DEPTH || !(origin.node() instanceof Call call) || call.receiver() == null) {
                return List.of();
            }
            List<Part> given = inIterator(origin.at(call.receiver()), mapping, depth + 1);
            if (call.name().equals("map") && !given.isEmpty()) {
                return returned(flow.calls().callbacks(origin), given, (result, inner) -> inValue(result, inner, 0));
            }
            return THINNING.contains(call.name()) ? given : List.of();
        });
    }

    /** The calls in a step's function that read its partition into memory, each with something reused that it keeps. */
    Map<Call, Part> gatheredIn(Operation step) {
        List<Part> given = reaching(step);
        Map<Call, Part> found = new LinkedHashMap<>();
        for (Frame frame : given.isEmpty() ? List.<Frame>of() : model.graph().callbacks(step)) {
            for (Node node : frame.routine().descendants()) {
                if (node instanceof Call call && call.unit() == step.call().unit()) {
                    keptBy(call, new Mapping(frame, given)).forEach(part -> found.putIfAbsent(call, part));
                }
            }
        }
        return found;
    }

    private List<Part> keptBy(Call call, Mapping mapping) {
        Site site = new Site(call, mapping.frame());
        Node subject = flow.symbols().subject(call);
        if (subject == null) {
            return List.of();
        }
        if (GATHERING.contains(call.name()) && !isOnlyCounted(site)) {
            return inIterator(site.at(subject), mapping, 0);
        }
        return call.name().equals("add") && call.args().size() == 1 && outlivesRound(site.at(subject))
                ? inValue(site.at(call.args().get(0)), mapping, 0)
                : List.of();
    }

    /** Whether a list that a loop adds to is made before the loop, and the round does not always empty it. */
    private boolean outlivesRound(Site list) {
        Node loop = list.node()
                .outwards()
                .filter(Loop.class::isInstance)
                .findFirst()
                .orElse(null);
        List<Site> origins = flow.origins().of(list);
        return loop instanceof Loop rounds
                && origins.size() == 1
                && !origins.get(0).node().isWithin(loop)
                && flow.symbols().typeOf(list.node()).is("Seq")
                && !isOnlyCounted(origins.get(0))
                && rounds.body().descendants().stream()
                        .noneMatch(node -> node instanceof Jump jump && jump.kind() == Jump.Kind.BREAK)
                && rounds.body().children().stream()
                        .noneMatch(node -> flow.symbols().hasTrait(node, MethodTrait.RESETS));
    }

    /** The number of records is right, whatever they hold. */
    boolean isOnlyCounted(Site records) {
        List<Use> uses = flow.uses().of(records);
        return !uses.isEmpty()
                && uses.stream()
                        .allMatch(use -> use.role() == Use.Role.RECEIVER
                                && use.consumer() instanceof Call call
                                && List.of("size", "length", "isEmpty", "nonEmpty", "add")
                                        .contains(call.name()));
    }

    private List<Part> inFields(Site object, ClassDecl type, Mapping mapping, int depth) {
        return flow.symbols().fields(type).stream()
                .filter(field -> type.is(Modifier.DATA) || !field.is(Modifier.PLAIN_PARAMETER))
                .flatMap(field -> onEveryPath(
                        flow.origins().field(field, object, assignment -> true),
                        value -> inValue(value, mapping, depth))
                        .stream())
                .map(part -> part.placedAt(IN_FIELD))
                .toList();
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
        ClassDecl made = flow.symbols().constructed(node);
        if (made != null) {
            return inFields(origin, made, mapping, depth + DEPTH_OF_OBJECT);
        }
        if (!(node instanceof Call call)
                || call.receiver() == null
                || !call.args().isEmpty()) {
            return List.of();
        }
        if (call.name().equals("next")) {
            return inIterator(origin.at(call.receiver()), mapping, depth);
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
