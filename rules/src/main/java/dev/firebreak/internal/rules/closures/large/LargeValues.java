package dev.firebreak.internal.rules.closures.large;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.jobs.CollectedRows;
import dev.firebreak.internal.spark.lineage.Purposes;
import dev.firebreak.internal.spark.lineage.Sizes;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Captures;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out the {@link LargeValue} of a value on the driver. */
final class LargeValues {
    private static final Map<String, Integer> WIDTHS = Map.of(
            "Byte", 1, "Boolean", 1, "Short", 2, "Char", 2, "Int", 4, "Integer", 4, "Float", 4, "Long", 8, "Double", 8);
    private static final int REFERENCE_BYTES = 4;
    private static final List<String> SIZEABLE_TABLES = Texts.words("vocab dictionary synonyms weights model");

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final Sizes sizes;
    private final CollectedRows collectedRows;
    private final Loads loads;

    LargeValues(SparkModel model) {
        this.flow = model.flow();
        this.symbols = flow.symbols();
        this.operations = model.graph();
        this.sizes = model.sizes();
        this.collectedRows = model.collectedRows();
        this.loads = new Loads(flow);
    }

    /** That the rows become a look-up table excuses a collect, but is the very case for a broadcast. */
    private boolean isLikelySmall(Operation collect) {
        return collectedRows
                .of(collect)
                .filter(sign -> sign != CollectedRows.Sign.LOOK_UP_TABLE)
                .isPresent();
    }

    /** @param leastBytes what an allocation must reach to count */
    Optional<LargeValue> of(Capture capture, Task task, long leastBytes) {
        Site origin = capture.origin();
        Type type = symbols.libraryTypeOf(origin.node());
        if (type.isScalar()
                || SparkApi.isData(type)
                || type.is(SparkApi.BROADCAST)
                || origin.node() instanceof Routine
                || Captures.isMethodValue(capture, flow)
                || (capture.variable() != null
                        && symbols.typeOf(capture.variable()).isScalar())) {
            return Optional.empty();
        }
        if (symbols.hasTrait(origin.node(), MethodTrait.UNWRAPS)) {
            return Optional.of(new LargeValue(LargeValue.Kind.UNWRAPPED, origin, 0, !isCallersFunction(capture, task)));
        }
        if (!task.operation().call().unit().mentions("broadcast").isEmpty()
                && (capture.kind() != Capture.Kind.FIELD
                        || requireNonNull(capture.holder()).kind() != Capture.Kind.ENCLOSING
                        || isUsed(capture, task))) {
            for (Use use : flow.uses().of(origin)) {
                if (use.role() == Use.Role.ARGUMENT
                        && symbols.hasTrait(use.consumer(), SparkTrait.BROADCASTS)
                        && task.isInOwnFile(use.consumer())
                        && use.consumer().span().isBefore(task.operation().location())
                        && !Definitions.areExclusive(
                                use.consumer(), task.operation().call())
                        && isNamedAlike(use, capture)) {
                    return Optional.of(new LargeValue(LargeValue.Kind.BROADCAST, use.site(), 0, true));
                }
            }
        }
        if (wrapsHadoopSettings(origin.node())) {
            return Optional.of(new LargeValue(LargeValue.Kind.SETTINGS, origin, 0, false));
        }
        Stream<LargeValue> loaded =
                loads.ofTable(origin, task).map(load -> new LargeValue(LargeValue.Kind.READ, load, 0, true)).stream();
        return Stream.concat(loaded, contents(origin, task, leastBytes))
                .map(bulk -> new LargeValue(
                        bulk.kind(),
                        bulk.cause(),
                        bulk.bytes(),
                        isCertain(bulk, task) && !holdsColumnNames(capture, bulk)))
                .max(Comparator.comparing(LargeValue::isCertain));
    }

    private Stream<LargeValue> contents(Site value, Task task, long leastBytes) {
        Stream<LargeValue> own = flow.contents().withCallersAdditions(value).stream()
                .filter(supply -> !comesLater(supply.site(), task))
                .flatMap(supply -> supplied(supply.site(), value, leastBytes).stream());
        // A library's object may keep what it is made from, or only a digest of it.
        Stream<LargeValue> wrapped = wrappedBy(value).stream()
                .flatMap(given -> flow.contents().of(given).stream()
                        .flatMap(supply -> supplied(supply.site(), given, leastBytes).stream()))
                .map(bulk -> new LargeValue(bulk.kind(), bulk.cause(), bulk.bytes(), false));
        return Stream.concat(own, wrapped);
    }

    private List<Site> wrappedBy(Site object) {
        Type type = symbols.typeOf(object.node());
        if (!(object.node() instanceof New made)
                || type.decl() != null
                || !type.family().isEmpty()) {
            return List.of();
        }
        return made.args().stream()
                .filter(arg -> symbols.typeOf(arg).isCollection())
                .map(object::at)
                .toList();
    }

    private boolean isCertain(LargeValue bulk, Task task) {
        return bulk.isCertain()
                && isNear(bulk.cause(), task)
                && !(bulk.kind() == LargeValue.Kind.READ && loads.isSideTable(bulk.cause()));
    }

    private static boolean holdsColumnNames(Capture capture, LargeValue bulk) {
        Variable table = capture.variable();
        return bulk.kind() != LargeValue.Kind.ALLOCATED && table != null && Purposes.holdsColumnNames(table);
    }

    private boolean wrapsHadoopSettings(Node value) {
        if (!(value instanceof New made)) {
            return false;
        }
        String wrapper = made.type().simpleName();
        return List.of("SerializableConfiguration", "SerializableJobConf").contains(wrapper)
                || (wrapper.equals("SerializableWritable")
                        && made.args().stream().anyMatch(this::isHadoopSettings));
    }

    private boolean isHadoopSettings(Node value) {
        return List.of("Configuration", "JobConf")
                        .contains(symbols.typeOf(value).simpleName())
                || (value instanceof Call call
                        && List.of("hadoopConfiguration", "newHadoopConf").contains(call.name()));
    }

    /** A general helper is handed its function ready made, and cannot change what some callers put into it. */
    private static boolean isCallersFunction(Capture capture, Task task) {
        Variable function = capture.chain().get(0).variable();
        return function != null
                && function.parameterIndex() >= 0
                && !task.isInOwnFile(capture.origin().node());
    }

    private boolean isUsed(Capture field, Task task) {
        return task.code().stream().anyMatch(site -> symbols.variable(site.node()) == field.variable());
    }

    /** An object that merely reaches both a broadcast and a task, by different roads, was not overlooked. */
    private boolean isNamedAlike(Use broadcast, Capture capture) {
        return symbols.variable(broadcast.operand().node()) == capture.variable()
                || symbols.libraryTypeOf(capture.origin().node()).isCollection();
    }

    /** What the job itself fetches, or a later statement, is not there yet when the task is shipped. */
    private boolean comesLater(Site supply, Task task) {
        Node operation = task.operation().call();
        return supply.node().routine() == operation.routine()
                && !supply.node().focus().isBefore(operation.focus())
                && flow.loops().around(task.operation().site(), null).isEmpty();
    }

    private Optional<LargeValue> supplied(Site supply, Site value, long leastBytes) {
        Operation fetch = operations.at(supply);
        if (fetch != null) {
            Size size = fetch.is("toLocalIterator")
                    ? sizes.of(fetch.input()).size()
                    : sizes.fetchedBy(fetch).size();
            return size == Size.BOUNDED
                    ? Optional.empty()
                    : Optional.of(new LargeValue(
                            LargeValue.Kind.COLLECTED, supply, 0, size == Size.UNBOUNDED && !isSlight(fetch)));
        }
        Node node = supply.node();
        boolean restoresObject = node.routine() instanceof Method method
                && List.of("readObject", "readExternal").contains(method.name());
        if ((symbols.hasTrait(node, MethodTrait.READS) && !restoresObject) || parsesFileAsCollection(supply)) {
            return Optional.of(new LargeValue(LargeValue.Kind.READ, supply, 0, true));
        }
        Node advance = node instanceof Loop
                        || (node instanceof Call call && call.name().equals("continually"))
                ? node.descendants().stream()
                        .filter(inner -> symbols.hasTrait(inner, MethodTrait.ADVANCES))
                        .findFirst()
                        .orElse(null)
                : null;
        if (advance != null) {
            return readsLimitedQuery(supply.at(advance))
                    ? Optional.empty()
                    : Optional.of(new LargeValue(LargeValue.Kind.READ, supply.at(advance), 0, true));
        }
        if (symbols.typeOf(value.node()).simpleName().equals("Range") && supply.equals(value)) {
            return Optional.empty();
        }
        long bytes = bytes(supply, symbols.libraryTypeOf(value.node()));
        return bytes < leastBytes
                ? Optional.empty()
                : Optional.of(new LargeValue(LargeValue.Kind.ALLOCATED, supply, bytes, true));
    }

    /** A vocabulary or a model fits in the driver, which excuses its collect, but is too much for every task to unpack. */
    private boolean isSlight(Operation collect) {
        Node statement = collect.call();
        while (statement.parent() instanceof Call || statement.parent() instanceof Variable) {
            statement = requireNonNull(statement.parent());
        }
        Stream<Node> steps = operations.ancestry(collect.input()).stream().map(Site::node);
        return isLikelySmall(collect)
                && Stream.concat(Stream.of(statement), steps)
                        .flatMap(step -> step.descendants().stream())
                        .noneMatch(LargeValues::namesSizeableTable);
    }

    private static boolean namesSizeableTable(Node node) {
        String name = "";
        if (node instanceof Literal literal) {
            name = String.valueOf(literal.value());
        } else if (node instanceof Variable held) {
            name = held.name();
        } else if (node instanceof Call mention) {
            name = mention.name();
        }
        String words = name.toLowerCase(Locale.ROOT);
        return SIZEABLE_TABLES.stream().anyMatch(words::contains);
    }

    /** As Jackson and Gson do. An object of the project's own class is more likely its settings. */
    private boolean parsesFileAsCollection(Site parse) {
        return parse.node() instanceof Call call
                && List.of("readValue", "fromJson").contains(call.name())
                && !call.args().isEmpty()
                && call.parent() instanceof Variable held
                && symbols.typeOf(held).isCollection()
                && flow.origins().of(parse.at(call.args().get(0))).stream()
                        .map(source -> symbols.typeOf(source.node()))
                        .anyMatch(type -> type.is("Reader")
                                || List.of("File", "FileReader", "InputStreamReader")
                                        .contains(type.simpleName()));
    }

    private boolean readsLimitedQuery(Site advance) {
        Node cursor = ((Call) advance.node()).receiver();
        for (Site query : cursor == null ? List.<Site>of() : flow.origins().of(advance.at(cursor))) {
            if (query.node() instanceof Call call
                    && call.receiver() != null
                    && symbols.hasTrait(call, MethodTrait.QUERY)) {
                List<Site> calls =
                        call.args().isEmpty() ? flow.origins().of(query.at(call.receiver())) : List.of(query);
                return calls.stream()
                        .anyMatch(given -> Calls.written(given.node()).values().stream()
                                .anyMatch(text -> sizes.isLimitedQuery(given.at(text))));
            }
        }
        return false;
    }

    /** At least so many; 0 where the code does not fix it. */
    private long bytes(Site allocation, Type type) {
        long count = allocation.node() instanceof Loop
                ? flow.loops().rounds(allocation).orElse(0L)
                : flow.constants().count(allocation).orElse(0L);
        List<Node> args = Calls.written(allocation.node()).values();
        if (symbols.hasTrait(allocation.node(), MethodTrait.SIZED)
                && args.size() > 1
                && symbols.typeOf(args.get(args.size() - 1)).isCollection()) {
            count = (long) (count
                    * (double) flow.constants()
                            .count(allocation.at(args.get(args.size() - 1)))
                            .orElse(1L));
        }
        Type element = type;
        while (element.isCollection() || element.is("Dense") || element.is("Bytes")) {
            element = element.arg(0);
        }
        return (long) (count * (double) WIDTHS.getOrDefault(element.simpleName(), REFERENCE_BYTES));
    }

    /** A value that has come through several files of shared code is only one of those that can arrive. */
    private boolean isNear(Site cause, Task task) {

        Unit own = task.operation().call().unit();
        Node start = cause.outermost().node();
        if (start.unit() == own || flow.references().uses(own, start.unit())) {
            return true;
        }
        Node member = start;
        while (member.routine() instanceof Lambda || member.routine() instanceof Method) {
            member = requireNonNull(member.routine());
        }
        return (member instanceof Method ? member : start.unit())
                .descendants().stream()
                        .anyMatch(node -> flow.calls().callees(Site.anywhere(node)).stream()
                                .anyMatch(callee -> callee.routine().unit() == own));
    }
}
