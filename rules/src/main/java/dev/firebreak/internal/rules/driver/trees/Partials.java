package dev.firebreak.internal.rules.driver.trees;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Closure;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells what each partition sends to the driver in a {@code reduce}, {@code fold} or {@code aggregate}. */
final class Partials {
    /** An array this short stands in for a tuple, as a sum and a count do. */
    private static final int TUPLE_LIKE = 4;

    private static final int MAX_DEPTH = 4;

    /** How libraries that we have no table for name their containers. */
    private static final List<String> CONTAINERS = Texts.words("Map Set List Vector Matrix Sketch Bitmap Histogram");

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;

    Partials(Flow flow, Operations operations) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
    }

    /** A partial result that holds many values. */
    record Partial(Type type, PartialSizes.Weight weight) {}

    /** Empty unless the merge function builds one that may be large. */
    Optional<Partial> bulky(Operation reduce) {
        Site merge = operations.merge(reduce);
        List<Frame> frames = merge == null ? List.of() : flow.calls().callbacks(reduce.site(), merge.node(), 2);
        List<Site> results = flow.origins()
                .ofAll(frames.stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .toList());
        if (picksAnOperand(frames, results) || isTupleLike(reduce, results)) {
            return Optional.empty();
        }
        Stream<Node> typed = Stream.concat(
                Stream.concat(
                        Stream.of(reduce.call()),
                        frames.stream().flatMap(frame -> frame.routine().parameters().stream())),
                results.stream().map(Site::node));
        return typed.map(symbols::typeOf)
                .filter(type -> holdsMany(type, 0))
                .findFirst()
                .map(this::bulkyPart)
                .map(type -> new Partial(type, sizes(reduce, frames).of(type)))
                .filter(partial -> partial.weight() != PartialSizes.Weight.SMALL);
    }

    private PartialSizes sizes(Operation reduce, List<Frame> merges) {
        List<Site> samples = new ArrayList<>();
        List<Site> starts = new ArrayList<>();
        merges.forEach(merge -> starts.addAll(Reachable.body(merge)));
        if (reduce.has(SparkTrait.ZERO)) {
            samples.addAll(flow.origins().of(reduce.args().get(0)));
            starts.add(reduce.args().get(0));
        }
        Operation producer = reduce.is("aggregate") ? null : operations.producer(reduce.input());
        if (producer != null && producer.has(SparkTrait.TASK)) {
            for (Closure function : producers(producer)) {
                Frame task = flow.calls().remote(function, producer.site());
                starts.addAll(Reachable.body(task));
                for (Site result : Calls.results(task)) {
                    samples.addAll(
                            producer.effect() == Effect.EACH
                                    ? flow.origins().of(result)
                                    : flow.origins().elements(result));
                }
            }
        }
        return new PartialSizes(flow, Reachable.from(starts, flow, node -> false), samples);
    }

    private List<Closure> producers(Operation step) {
        return operations.functions(step).entrySet().stream()
                .flatMap(function -> flow.calls().functions(function.getKey(), function.getValue()).stream())
                .toList();
    }

    private Type bulkyPart(Type type) {
        return type.is("Tuple") || type.is("Option")
                ? type.args().stream()
                        .filter(part -> holdsMany(part, 0))
                        .findFirst()
                        .map(this::bulkyPart)
                        .orElse(type)
                : type;
    }

    private boolean picksAnOperand(List<Frame> frames, List<Site> results) {
        List<Site> choices =
                results.stream().flatMap(result -> choicesOf(result).stream()).toList();
        return choices.stream().map(Site::node).distinct().count() > 1
                && choices.stream().allMatch(this::isOperand)
                && frames.stream()
                        .allMatch(frame ->
                                Mutation.among(Reachable.from(Reachable.body(frame), flow, node -> false), symbols)
                                        .stream()
                                        .allMatch(Mutation::rebinds));
    }

    /** What {@code max(a, b)} or {@code Seq(a, b).maxBy(..)} chooses among; any other result is its own only choice. */
    private List<Site> choicesOf(Site result) {
        if (!(result.node() instanceof Call call)
                || !List.of("min", "max", "minBy", "maxBy").contains(call.name())) {
            return List.of(result);
        }
        Node among = symbols.subject(call);
        List<Site> listed = among == null || symbols.signature(call) == null
                ? List.of()
                : flow.origins().elements(result.at(among));
        boolean isOrdering = call.args().size() == 2
                && call.receiver() != null
                && !symbols.typeOf(call.receiver()).isStatic();
        return !listed.isEmpty()
                ? listed
                : isOrdering
                        ? flow.origins()
                                .ofAll(call.args().stream().map(result::at).toList())
                        : List.of(result);
    }

    /** A case block takes its two operands as a pair. */
    private boolean isOperand(Site value) {
        return value.node() instanceof Variable
                || (value.node() instanceof Call half
                        && half.receiver() != null
                        && List.of("_1", "_2").contains(half.name())
                        && flow.origins().of(value.at(half.receiver())).stream()
                                .allMatch(pair -> pair.node() instanceof Variable given
                                        && given.parent() instanceof Lambda lambda
                                        && lambda.parameters().size() == 1));
    }

    private boolean isTupleLike(Operation reduce, List<Site> results) {
        List<Site> samples = new ArrayList<>(results);
        if (reduce.has(SparkTrait.ZERO)) {
            samples.add(reduce.args().get(0));
        }
        Operation producer = operations.producer(reduce.input());
        if (producer != null && producer.effect() == Effect.EACH && !reduce.is("aggregate")) {
            samples.addAll(operations.results(producer));
        }
        boolean grows = results.stream()
                .anyMatch(result -> symbols.hasTrait(result.node(), MethodTrait.JOINS)
                        || symbols.hasTrait(result.node(), MethodTrait.REORDERS));
        return !grows
                && samples.stream().anyMatch(sample -> {
                    Type type = symbols.typeOf(sample.node());
                    return type.simpleName().equals("Array")
                            && !type.arg(0).isCollection()
                            && flow.constants()
                                    .count(sample)
                                    .filter(count -> count > 0 && count <= TUPLE_LIKE)
                                    .isPresent();
                });
    }

    private boolean holdsMany(Type type, int depth) {
        Type known = symbols.names().asLibrary(type);
        if (known.isCollection()
                || known.is("Dense")
                || (type.decl() == null
                        && type.family().isEmpty()
                        && CONTAINERS.stream().anyMatch(type.name()::endsWith))) {
            return true;
        }
        if (depth >= MAX_DEPTH) {
            return false;
        }
        if (type.is("Tuple") || type.is("Option")) {
            return type.args().stream().anyMatch(part -> holdsMany(part, depth + 1));
        }
        return type.decl() != null
                && symbols.fields(type.decl()).stream()
                        .anyMatch(field -> !field.is(Modifier.TRANSIENT)
                                && !field.is(Modifier.LAZY)
                                && holdsMany(symbols.typeOf(field), depth + 1));
    }

    /** The most partitions that can hold a record, where the driver made so few records that this is known. */
    Optional<Long> listedRecords(Site data) {
        Set<Site> seen = new HashSet<>();
        Operation step = operations.producer(data);
        while (step != null && seen.add(step.site()) && (step.effect() == Effect.EACH || step.keepsRecords())) {
            step = operations.producer(step.input());
        }
        return step != null && step.effect() == Effect.LOCAL && !step.args().isEmpty()
                ? flow.constants().count(step.args().get(0))
                : Optional.empty();
    }
}
