package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Relation;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out a dataset's {@link Purpose}. Where paths or inputs differ, the weightiest counts. */
public final class Purposes {
    /** So many records from the driver cost something to compute. */
    private static final long MANY_RECORDS = 100_000;

    private static final int MAX_ALIASES = 6;
    private static final Set<String> JOINS = Texts.wordSet("join crossJoin joinWith union unionByName");

    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final Filters filters;
    private final StatedSizes stated;
    private final Memo<Site, Purpose> known = new Memo<>(Purpose.LISTED);

    Purposes(Flow flow, Operations operations, Plans plans, Filters filters, StatedSizes stated) {
        this.stated = stated;
        this.plans = plans;
        this.flow = flow;
        this.operations = operations;
        this.filters = filters;
    }

    public Purpose of(Site data) {
        return ofAll(List.of(data));
    }

    /** Of all that a step works on. */
    public Purpose ofInputs(Operation step) {
        List<Site> inputs = operations.inputs(step);
        return inputs.isEmpty() ? of(step.site()) : ofAll(inputs);
    }

    public Purpose ofAll(List<Site> datasets) {
        return flow.origins().ofAll(datasets).stream()
                .map(origin -> known.get(origin, () -> ofOrigin(origin)))
                .max(Comparator.naturalOrder())
                .orElse(Purpose.UNKNOWN);
    }

    private Purpose ofOrigin(Site origin) {
        Operation step = operations.at(origin);
        if (step == null) {
            List<Site> fed = operations.feeding(origin);
            return isNamedAsSideTable(origin) ? Purpose.SIDE_TABLE : ofAll(fed);
        }
        if (step.isSource()) {
            return ofSource(step);
        }
        if (operations.inputs(step).isEmpty()) {
            return step.effect() == Effect.LOCAL || step.effect() == Effect.GIVEN ? ofLocal(step) : Purpose.UNKNOWN;
        }
        Purpose inputs = ofInputs(step);
        if (inputs == Purpose.DRIVER_MADE && expandsDriverData(step)) {
            return Purpose.UNKNOWN;
        }
        boolean isExcerpt =
                step.effect() == Effect.LIMIT || (step.effect() == Effect.FILTER && filters.selectsOneKey(step));
        return isExcerpt && !inputs.isSlight() ? Purpose.EXCERPT : inputs;
    }

    /** What the project's settings say that a read or a query reads: the largest, if any is large or all are stated. */
    public Optional<Long> statedSizeOf(Operation source) {
        if (source.effect() != Effect.SQL || stated.byPattern().isEmpty()) {
            return stated.of(source, flow);
        }
        List<Optional<Long>> sizes = tablesOf(source).stream().map(stated::of).toList();
        return sizes.stream()
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder())
                .filter(largest ->
                        !StatedSizes.isSmall(largest) || sizes.stream().allMatch(Optional::isPresent));
    }

    private Purpose ofSource(Operation source) {
        Optional<Long> size = statedSizeOf(source);
        if (size.isPresent()) {
            return StatedSizes.isSmall(size.get()) ? Purpose.SIDE_TABLE : Purpose.MAIN_INPUT;
        }
        if (readsSideTable(source)) {
            return Purpose.SIDE_TABLE;
        }
        return formatsOf(source).stream().anyMatch(Names::isSideFormat) ? Purpose.SIDE_TABLE : Purpose.MAIN_INPUT;
    }

    /** A list of files or of requests becomes any number of records. */
    private static boolean expandsDriverData(Operation step) {
        return step.effect() == Effect.MANY || step.effect() == Effect.PARTITION;
    }

    private Purpose ofLocal(Operation local) {
        if (local.is("range")) {
            boolean isLong = local.args().stream()
                    .limit(2)
                    .anyMatch(bound -> flow.constants().whole(bound).orElse(MANY_RECORDS) >= MANY_RECORDS);
            return isLong ? Purpose.UNKNOWN : Purpose.DRIVER_MADE;
        }
        Site given = local.args().isEmpty() || local.is("toDF", "toDS")
                ? local.input()
                : local.args().get(0);
        if (flow.constants().count(given).orElse(0L) >= MANY_RECORDS) {
            return Purpose.UNKNOWN;
        }
        return local.name().startsWith("empty") || flow.contents().of(given).isEmpty()
                ? Purpose.LISTED
                : Purpose.DRIVER_MADE;
    }

    private boolean readsSideTable(Operation source) {
        if (isHeldAsSideTable(source.call())) {
            return true;
        }
        Stream<Site> places = source.args().stream().limit(source.is("jdbc") ? 2 : 1);
        return source.effect() == Effect.SQL
                ? queriesSideTables(source)
                : places.anyMatch(place -> namesSideTable(place, MAX_ALIASES));
    }

    private boolean queriesSideTables(Operation query) {
        List<String> tables = tablesOf(query);
        return !tables.isEmpty() && tables.stream().allMatch(Names::isSideTable);
    }

    private List<String> tablesOf(Operation query) {
        return plans.of(query).parts().stream()
                .flatMap(part -> part instanceof Relation.Table table ? Stream.of(table.name()) : Stream.of())
                .toList();
    }

    private static boolean isNamedAsSideTable(Site origin) {
        if (origin.node() instanceof Variable variable) {
            return Names.isSideTable(variable.name());
        }
        // A model's own table, such as its vectors; not what a model makes of other data.
        Node owner = origin.node();
        while (owner instanceof Call part
                && part.receiver() != null
                && (part.args().isEmpty() || part != origin.node())) {
            owner = part.receiver();
        }
        return isHeldAsSideTable(origin.node())
                || (owner != origin.node() && owner instanceof Call name && Names.isModel(name.name()));
    }

    /** By the variable or method that the chain of calls gives its result to. */
    private static boolean isHeldAsSideTable(Node start) {
        Node chain = start;
        while (chain.parent() instanceof Call next && next.receiver() == chain && !JOINS.contains(next.name())) {
            chain = next;
        }
        return chain.parent() instanceof Variable holder && Names.isSideTable(holder.name());
    }

    /** By a path's text, or by any of the names that it is passed under. */
    private boolean namesSideTable(Site place, int aliases) {
        if (flow.constants().text(place).filter(Names::isSideTable).isPresent()) {
            return true;
        }
        if (!(place.node() instanceof Call name) || aliases == 0) {
            return false;
        }
        if (name.local() instanceof Variable parameter && parameter.parameterIndex() >= 0) {
            Site given = place.frame().at(parameter).argument(parameter);
            if (given != null && namesSideTable(given, aliases - 1)) {
                return true;
            }
        }
        return name.args().isEmpty() && Names.isSideTable(name.name());
    }

    /** Whether its name, or a filter on the way, speaks of the rows that went wrong, which a good run has few of. */
    public boolean holdsFailures(Site data) {
        if (data.node() instanceof Call name && name.local() != null && Names.speaksOfFailures(name.name())) {
            return true;
        }
        Operation step = operations.producer(data);
        for (int steps = 0; step != null && !step.isSource() && steps < MAX_ALIASES; steps++) {
            if (step.effect() == Effect.FILTER && filters.selectsFailures(step)) {
                return true;
            }
            step = Operations.hasOtherInputs(step) ? null : operations.producer(step.input());
        }
        return false;
    }

    /** The names that a read is given for its format: its method's, and that in {@code format}. */
    public Set<String> formatsOf(Operation source) {
        Set<String> formats = new HashSet<>(Set.of(source.name()));
        for (Call call : source.call().chainedCalls()) {
            if (call.name().equals("format") && !call.args().isEmpty()) {
                flow.constants().text(source.site().at(call.args().get(0))).ifPresent(formats::add);
            }
        }
        return formats;
    }

    /** Whether a step is a query in SQL that does more than read and filter. */
    public boolean isReshapingQuery(Operation step) {
        return step.effect() == Effect.SQL && plans.of(step).parts().stream().anyMatch(Purposes::reshapes);
    }

    private static boolean reshapes(Relation part) {
        if (part instanceof Relation.Aggregate aggregate) {
            return !aggregate.keys().isEmpty();
        }
        if (part instanceof Relation.Combined both) {
            return both.kind() != Relation.Combination.UNION;
        }
        return part instanceof Relation.Join
                || part instanceof Relation.Distinct
                || part instanceof Relation.Sort
                || part.expressions().stream()
                        .flatMap(expression -> expression.parts().stream())
                        .anyMatch(inner -> inner instanceof Expr.Window || inner.is("explode"));
    }

    /** Whether each record is an item that the driver has handed out. */
    public boolean isWorkList(Site data) {
        return of(data).isFromDriver()
                && operations.ancestry(data).stream()
                        .map(operations::at)
                        .anyMatch(step -> step != null && step.effect() == Effect.LOCAL);
    }

    /** Whether all its sources are tables that describe another table, such as Iceberg's {@code snapshots}. */
    public boolean isTableMetadata(Site data) {
        List<Site> starts = operations.ancestry(data).stream()
                .filter(origin -> operations.at(origin) == null
                        ? operations.feeding(origin).isEmpty()
                        : operations
                                .inputs(Objects.requireNonNull(operations.at(origin)))
                                .isEmpty())
                .toList();
        return !starts.isEmpty()
                && starts.stream().map(operations::at).allMatch(start -> start != null && readsMetadata(start));
    }

    private boolean readsMetadata(Operation source) {
        if (!source.isSource() || source.args().isEmpty()) {
            return false;
        }
        Site place = source.args().get(0);
        String text = flow.constants().text(place).orElse("");
        List<String> tables = source.effect() == Effect.SQL ? tablesOf(source) : List.of(text);
        return !tables.isEmpty() && tables.stream().allMatch(Names::isMetadataTable);
    }

    /** Whether a method that is named for loading a model reads the data, and takes it as it is. */
    public boolean isSavedModel(Site data) {
        Operation source = operations.producer(data);
        return source != null
                && source.isSource()
                && source.call().routine() instanceof Method method
                && Names.loadsModel(method.name());
    }

    public static boolean holdsColumnNames(Variable table) {
        return Names.isOfColumnNames(table.name());
    }
}
