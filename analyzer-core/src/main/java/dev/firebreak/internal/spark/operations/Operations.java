package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves along a job's graph: back to the steps that made a dataset, and on to those that consume it. */
public final class Operations {

    private static final int MAX_CONVERSIONS = 16;

    private final Flow flow;
    private final Map<Unit, List<Operation>> byUnit = new HashMap<>();
    private final Map<Unit, Map<Span, List<Operation>>> byPlace = new HashMap<>();

    public Operations(Flow flow) {
        this.flow = flow;
    }

    /** In the order of evaluation. */
    public List<Operation> in(Unit unit) {
        return byUnit.computeIfAbsent(
                unit,
                key -> unit.calls().stream()
                        .filter(call -> SparkApi.isOperationName(call.name()))
                        .map(call -> at(Site.anywhere(call)))
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** Those of a file whose location is exactly a place. */
    public List<Operation> in(Unit unit, Span place) {
        return byPlace.computeIfAbsent(
                        unit, key -> in(unit).stream().collect(Collectors.groupingBy(Operation::location)))
                .getOrDefault(place, List.of());
    }

    public @Nullable Operation at(Site site) {
        return Operation.at(site, flow.symbols());
    }

    /** The one step that makes a dataset on every path, past mere conversions; else null. */
    public @Nullable Operation producer(Site data) {
        List<Site> origins = flow.origins().of(data);
        Operation made = origins.size() == 1 ? at(origins.get(0)) : null;
        for (int hops = 0; made != null && made.has(SparkTrait.VIEW) && hops < MAX_CONVERSIONS; hops++) {
            origins = flow.origins().of(made.input());
            made = origins.size() == 1 ? at(origins.get(0)) : null;
        }
        return made;
    }

    /** The arguments that are datasets. */
    public List<Site> otherInputs(Operation operation) {
        List<Site> inputs = new ArrayList<>();
        for (Site arg : operation.args()) {
            Type type = flow.symbols().libraryTypeOf(arg.node());
            if (type.isCollection() && operation.effect() == Effect.UNION) {
                List<Site> listed = Stream.concat(
                                flow.origins().elements(arg).stream(), flow.contents().putInto(arg).stream())
                        .toList();
                inputs.addAll(listed.isEmpty() ? List.of(arg) : listed);
            } else if (SparkApi.isData(type)
                    || arg.node() == operation.call().args().get(0)) {
                inputs.add(arg);
            }
        }
        return inputs;
    }

    /** Whether it joins, unites or compares its input with other data. */
    public static boolean hasOtherInputs(Operation operation) {
        return Set.of(Effect.UNION, Effect.JOIN, Effect.LEAST).contains(operation.effect())
                || operation.is("cogroup", "groupWith", "subtract", "subtractByKey", "zip", "except", "exceptAll");
    }

    /** The operation that a use of a dataset feeds, as receiver or argument. */
    public @Nullable Operation consumer(Use use) {
        return use.role() == Use.Role.RECEIVER || use.role() == Use.Role.ARGUMENT ? at(use.site()) : null;
    }

    /** The steps that run an operation's function: the operation itself, or for a UDF those that are given its column. */
    public List<Operation> running(Operation operation) {
        if (!operation.has(SparkTrait.UDF)) {
            return List.of(operation);
        }
        String name = operation.is("register")
                ? flow.constants().text(operation.args().get(0)).orElse("")
                : "";
        Stream<Node> byName = Stream.of("callUDF", "call_udf")
                .flatMap(caller -> operation.call().unit().mentions(caller).stream())
                .filter(call -> Calls.written(call).values().stream()
                        .limit(1)
                        .anyMatch(arg -> flow.constants()
                                .text(Site.anywhere(arg))
                                .filter(name::equals)
                                .isPresent()));
        List<Operation> steps = new ArrayList<>();
        Stream.concat(flow.uses().of(operation.site()).stream().map(Use::consumer), byName)
                .forEach(column -> {
                    Node around = column;
                    while (around instanceof Call && at(Site.anywhere(around)) == null) {
                        around = around.parent();
                    }
                    Operation step = around == null ? null : at(Site.anywhere(around));
                    if (step != null && step.isOn(SparkApi.DATASET)) {
                        steps.add(step);
                    }
                });
        return steps;
    }

    /** The arguments that are functions, and how many parameters each takes (-1 for any number). */
    public Map<Site, Integer> functions(Operation operation) {
        Map<Site, Integer> found = new LinkedHashMap<>();
        List<Site> args = operation.args();
        for (int i = 0; i < args.size(); i++) {
            Signature.FunctionSlot slot = operation.signature().slot(i, args.size());
            boolean isCertain = slot != null
                    && slot.position() != Signature.ANYWHERE
                    && !operation.has(SparkTrait.OR_COLUMN)
                    && !operation.has(SparkTrait.COMPARES);
            if (slot != null && (isCertain || looksLikeFunction(args.get(i)))) {
                found.put(
                        args.get(i),
                        operation.has(SparkTrait.UDF) ? -1 : slot.parameters().size());
            }
        }
        return found;
    }

    private boolean looksLikeFunction(Site arg) {
        Symbols symbols = flow.symbols();
        Signature row = symbols.signature(arg.node());
        if (row != null && ((Call) arg.node()).style() == Call.Style.NAME) {
            return row.family().startsWith("Math") || row.name().equals("contains");
        }
        Type type = symbols.libraryTypeOf(arg.node());
        return type.is("Function")
                || type.isCollection()
                || flow.origins().of(arg).stream()
                        .anyMatch(origin -> origin.node() instanceof Lambda
                                || (origin.node() instanceof Call call && symbols.isMethodValue(call)));
    }

    /** Frames for the first function that an operation takes, with its parameters left open. */
    public List<Frame> callbacks(Operation operation) {
        return functions(operation).entrySet().stream()
                .findFirst()
                .map(function -> flow.calls()
                        .callbacks(operation.site(), function.getKey().node(), function.getValue()))
                .orElse(List.of());
    }

    /** What that function returns; empty where its code is not in sight. */
    public List<Site> results(Operation operation) {
        return callbacks(operation).stream()
                .flatMap(frame -> Calls.results(frame).stream())
                .toList();
    }

    /** The function that merges two partial results, if the operation has one. */
    public @Nullable Site merge(Operation operation) {
        List<Site> args = operation.args();
        int position = operation
                .signature()
                .trait(ArgumentRole.Merging.class)
                .map(ArgumentRole.Merging::position)
                .orElse(args.size());
        if (position == Signature.ANYWHERE) {
            return functions(operation).keySet().stream().findFirst().orElse(null);
        }
        int index = position < 0 ? args.size() + position : position;
        return index >= 0 && index < args.size() ? args.get(index) : null;
    }

    /** The operations that hand their data to a function's parameter, as {@code foreachRDD} does. */
    public List<Site> feeding(Site parameter) {
        if (!(parameter.node() instanceof Variable variable) || !(variable.parent() instanceof Routine routine)) {
            return List.of();
        }
        Site called = parameter.frame().runs(routine) ? parameter.frame().call() : null;
        List<Site> callers = called != null
                ? List.of(called)
                : flow.uses().asFunction(routine, parameter.frame()).stream()
                        .map(Use::site)
                        .toList();
        int place = flow.uses().placeInFunction(variable, routine);
        List<Site> fed = new ArrayList<>();
        for (Site caller : place < 0 ? List.<Site>of() : callers) {
            Operation operation = at(caller);
            if (operation != null && operation.has(SparkTrait.FEEDS)) {
                fed.add(place == 0 ? operation.input() : operation.args().get(0));
            }
        }
        return fed;
    }

    /** The datasets that a step is computed from. */
    public List<Site> inputs(Operation step) {
        List<Site> inputs = new ArrayList<>();
        boolean starts = step.isSource()
                || step.effect() == Effect.LOCAL
                || flow.symbols().libraryTypeOf(step.input().node()).isCollection()
                || SparkApi.isEntryPoint(flow.symbols().typeOf(step.input().node()));
        if (!starts) {
            inputs.add(step.input());
        }
        if (hasOtherInputs(step)) {
            inputs.addAll(otherInputs(step));
        }
        return inputs;
    }

    /** Every step that a dataset is made by, and the origins where the trail ends; nearest first. */
    public List<Site> ancestry(Site data) {
        List<Site> found = new ArrayList<>(flow.origins().of(data));
        Set<Site> seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            Operation step = at(found.get(i));
            flow.origins().ofAll(step != null ? inputs(step) : feeding(found.get(i))).stream()
                    .filter(seen::add)
                    .forEach(found::add);
        }
        return found;
    }
}
