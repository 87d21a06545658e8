package dev.firebreak.internal.spark.lineage;

import dev.firebreak.api.SparkCall.Size;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Contents;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Fold;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Fetch;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a dataset's {@link Rows}. Where paths differ, the largest counts. */
public final class Sizes {
    private static final int FEW_KEYS = 1000;

    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final StatedSizes stated;
    private final QuerySizes queries;
    private final KeyRanges keys;
    private final Columns columns;
    private final Filters filters;
    private final Purposes purposes;
    private final Memo<Site, Rows> known = new Memo<>(Rows.FEW);

    public Sizes(Flow flow, Operations operations, Plans plans, StatedSizes stated) {
        this.stated = stated;
        this.plans = plans;
        this.flow = flow;
        this.operations = operations;
        this.columns = new Columns(flow);
        this.filters = new Filters(flow, operations, plans, columns);
        this.queries = new QuerySizes(this, plans, columns, stated);
        this.keys = new KeyRanges(flow, operations, plans);
        this.purposes = new Purposes(flow, operations, plans, filters, stated);
    }

    public Purposes purposes() {
        return purposes;
    }

    public KeyRanges keys() {
        return keys;
    }

    public Columns columns() {
        return columns;
    }

    /** For a part of SQL text, or an input of a step. */
    public Rows of(Relation relation) {
        return queries.of(relation);
    }

    public Rows of(Site data) {
        List<Site> origins = flow.origins().of(data);
        if (new CountGuards(flow, operations).limit(data, origins)) {
            return Rows.of(Size.BOUNDED, data);
        }
        Rows rows = Rows.FEW;
        for (Site origin : origins) {
            rows = rows.max(known.get(origin, () -> ofOrigin(origin)));
        }
        return origins.isEmpty() ? Rows.of(Size.UNKNOWN, data) : rows;
    }

    private Rows largest(List<Site> datasets, Site otherwise) {
        return datasets.stream().<Rows>map(this::of).reduce(Rows::max).orElse(Rows.of(Size.UNKNOWN, otherwise));
    }

    private Rows ofOrigin(Site origin) {
        Operation operation = operations.at(origin);
        if (operation != null) {
            return ofStep(operation);
        }
        return ofConstructed(origin)
                .or(() -> ofCollection(origin))
                .or(() -> ofStored(origin))
                .or(() -> ofFoldParameter(origin))
                .orElseGet(() -> largest(operations.feeding(origin), origin));
    }

    private Optional<Rows> ofConstructed(Site origin) {
        if (!(origin.node() instanceof New made)) {
            return Optional.empty();
        }
        String type = made.type().simpleName();
        if (List.of("JdbcRDD", "HadoopRDD", "NewHadoopRDD").contains(type)) {
            return Optional.of(Rows.of(asksForFewKeys(made, origin) ? Size.UNKNOWN : Size.UNBOUNDED, origin));
        }
        boolean wrapsForJava = type.startsWith("Java") && !made.args().isEmpty();
        return wrapsForJava ? Optional.of(of(origin.at(made.args().get(0)))) : Optional.empty();
    }

    /** One of {@code randomSplit}'s parts, or many datasets folded into one. */
    private Optional<Rows> ofCollection(Site origin) {
        Signature row = flow.symbols().signature(origin.node());
        if (row == null || !(origin.node() instanceof Call call) || call.receiver() == null) {
            return Optional.empty();
        }
        if (row.has(MethodTrait.PART)
                && SparkApi.isData(flow.symbols().typeOf(call.receiver()).arg(0))) {
            return Optional.of(of(origin.at(call.receiver())));
        }
        if (!row.has(Fold.REDUCE)) {
            return Optional.empty();
        }
        List<Site> merged = flow.calls().callbacks(origin).stream()
                .flatMap(frame -> Calls.results(frame).stream())
                .toList();
        return Optional.of(largest(merged, origin));
    }

    private Optional<Rows> ofStored(Site origin) {
        List<Site> stored = stored(origin);
        return stored.isEmpty() ? Optional.empty() : Optional.of(largest(stored, origin));
    }

    private Optional<Rows> ofFoldParameter(Site origin) {
        Site folding = origin.frame().call();
        if (folding == null || !(origin.node() instanceof Variable parameter)) {
            return Optional.empty();
        }
        if (!(folding.node() instanceof Call fold)
                || fold.receiver() == null
                || !flow.symbols().hasTrait(fold, MethodTrait.EACH)) {
            return Optional.empty();
        }
        boolean isStart = fold.args().size() > 1 && parameter.parameterIndex() == 0;
        List<Site> given = isStart
                ? List.of(folding.at(fold.args().get(0)))
                : flow.origins().elements(folding.at(fold.receiver()));
        return Optional.of(largest(given, origin));
    }

    /** The datasets that statements put into the list or map that this one is taken from. */
    private List<Site> stored(Site taken) {
        Node collection = collectionOf(taken.node());
        return collection == null
                ? List.of()
                : flow.contents().putInto(taken.at(collection)).stream()
                        .filter(element -> SparkApi.isData(flow.symbols().typeOf(element.node())))
                        .toList();
    }

    private @Nullable Node collectionOf(Node element) {
        if (element.parent() instanceof Loop loop && loop.element() == element) {
            return loop.head();
        }
        return element instanceof Call call && flow.symbols().hasTrait(call, MethodTrait.PART) ? call.receiver() : null;
    }

    /** A {@code JdbcRDD} reads the keys between its two bounds. */
    private boolean asksForFewKeys(New source, Site site) {
        List<Node> args = source.args();
        return source.type().simpleName().equals("JdbcRDD")
                && args.size() > 4
                && flow.constants()
                        .whole(site.at(args.get(3)))
                        .flatMap(lowest -> flow.constants()
                                .whole(site.at(args.get(4)))
                                .map(highest -> highest - lowest <= FEW_KEYS))
                        .orElse(false);
    }

    private Rows ofStep(Operation step) {
        Site site = step.site();
        if (step.effect() != Effect.TABLE
                && stated.of(step, flow).filter(StatedSizes::isSmall).isPresent()) {
            return Rows.of(Size.BOUNDED, site);
        }
        return switch (step.effect()) {
            case SOURCE ->
                Rows.of(readsLimitedQuery(step) ? Size.BOUNDED : QuerySizes.ofStored(loadedName(step)), site);
            case PARSED -> takesData(step) ? of(step.args().get(0)) : Rows.of(Size.UNBOUNDED, site);
            case TABLE, SQL -> queries.of(plans.of(step));
            case LOCAL, LIMIT -> Rows.of(Size.BOUNDED, site);
            case GIVEN ->
                flow.symbols().libraryTypeOf(step.input().node()).isCollection()
                        ? Rows.of(Size.BOUNDED, site)
                        : of(step.input());
            case SAME, MANY -> of(step.input());
            case RESHAPED -> step.is("glom") ? grouped(step) : of(step.input());
            case EACH -> of(step.input()).isGrouped() && !keepsGroups(step) ? perKey(step) : of(step.input());
            case PARTITION -> perPartition(step);
            case RESULT -> largest(operations.results(step), site);
            case FILTER ->
                filters.keepsFirstRows(step)
                        ? Rows.of(Size.BOUNDED, site)
                        : filters.selectsOneValue(step)
                                ? of(step.input()).atMost(Size.AGGREGATED, site)
                                : of(step.input());
            case SELECT ->
                of(step.input()).atMost(columns.limitOf(plans.of(step).expressions()), site);
            case DISTINCT ->
                of(step.input()).atMost(keys.hasFewValues(step.input()) ? Size.BOUNDED : Size.AGGREGATED, site);
            case KEYS -> perKey(step);
            case GROUPS -> grouped(step);
            case UNION, JOIN -> isSemiJoin(step) ? of(step.input()) : withOthers(step);
            case LEAST -> of(step.input()).min(largest(operations.otherInputs(step), site));
            case NONE, UNKNOWN -> Rows.of(Size.UNKNOWN, site);
        };
    }

    private boolean takesData(Operation step) {
        return !step.args().isEmpty()
                && SparkApi.isData(
                        flow.symbols().libraryTypeOf(step.call().args().get(0)));
    }

    /** A JDBC read whose table is a query that limits or aggregates. */
    private boolean readsLimitedQuery(Operation read) {
        boolean namesQuery = read.is("jdbc") || read.is("load");
        Access access = namesQuery ? new Access(read, flow) : null;
        return access != null
                && Stream.concat(
                                Stream.of("query", "dbtable").map(access.options()::get),
                                read.is("jdbc") ? access.target().stream() : Stream.of())
                        .anyMatch(query -> query != null && isLimitedQuery(query));
    }

    private String loadedName(Operation read) {
        return read.is("load") && read.args().size() == 1
                ? flow.constants().text(read.args().get(0)).orElse("")
                : "";
    }

    private Rows perKey(Operation step) {
        return of(step.input()).atMost(keys.hasFewKeys(step.input()) ? Size.BOUNDED : Size.AGGREGATED, step.site());
    }

    private Rows grouped(Operation step) {
        Rows all = Operations.hasOtherInputs(step) ? withOthers(step) : of(step.input());
        return new Rows(all.size(), all.cause(), true);
    }

    private Rows withOthers(Operation step) {
        Rows others = largest(operations.otherInputs(step), step.site());
        return SparkApi.isEntryPoint(flow.symbols().typeOf(step.input().node()))
                ? others
                : of(step.input()).max(others);
    }

    private boolean isSemiJoin(Operation step) {
        String kind = step.args().size() == 3
                ? flow.constants().text(step.args().get(2)).orElse("").toLowerCase(Locale.ROOT)
                : "";
        return kind.endsWith("semi") || kind.endsWith("anti");
    }

    private Rows perPartition(Operation step) {
        List<Site> results = operations.results(step);
        List<Contents.Supply> supplies = results.stream()
                .flatMap(result -> flow.contents().of(result).stream())
                .toList();
        boolean streamsRecords = supplies.stream()
                .anyMatch(supply -> !supply.isMerged() && supply.site().node() instanceof Variable);
        if (streamsRecords && results.stream().noneMatch(filters::isFilledUnderLatch)) {
            return of(step.input());
        }
        Size limit = results.isEmpty() ? Size.UNKNOWN : limitOf(supplies);
        return of(step.input()).atMost(limit, step.site());
    }

    private static Size limitOf(List<Contents.Supply> supplies) {
        if (supplies.isEmpty()) {
            return Size.BOUNDED;
        }
        return supplies.stream().allMatch(Contents.Supply::isMerged) ? Size.AGGREGATED : Size.UNKNOWN;
    }

    /** Whether a text for a database is a query that limits or aggregates its rows. */
    public boolean isLimitedQuery(Site query) {
        Relation rows = plans.ofDatabase(query);
        return !(rows instanceof Relation.Command || rows instanceof Relation.Table) && of(rows).is(Size.BOUNDED);
    }

    /** The rows that an action brings to the driver. */
    public Rows fetchedBy(Operation action) {
        Site input = action.input();
        return action.signature()
                .trait(Fetch.class)
                .map(fetch -> switch (fetch) {
                    case ALL -> of(input);
                    case KEYS -> perKey(action);
                    case VALUES ->
                        of(input).atMost(keys.hasFewValues(input) ? Size.BOUNDED : Size.AGGREGATED, action.site());
                })
                .orElse(Rows.FEW);
    }

    /** An external source that a dataset is made from, however much it has been reduced since. */
    public @Nullable Site source(Site data) {
        return operations.ancestry(data).stream()
                .filter(origin -> {
                    Operation step = operations.at(origin);
                    return step != null
                            && step.isSource()
                            && ofStep(step).size().compareTo(Size.AGGREGATED) >= 0
                            && !ofStep(step).is(Size.UNKNOWN);
                })
                .findFirst()
                .orElse(null);
    }

    /** Whether a dataset is the result of a {@code limit}. */
    public boolean isLimited(Site data) {
        Operation last = operations.producer(data);
        return last != null && last.is("limit");
    }

    /** Whether all of a dataset comes from collections on the driver. */
    public boolean isDriverMade(Site data) {
        return of(data).is(Size.BOUNDED)
                && operations.ancestry(data).stream()
                        .map(operations::at)
                        .allMatch(step -> step != null && !step.isSource());
    }

    /** Whether a step hands on each group's values, perhaps in another order or form. */
    private boolean keepsGroups(Operation step) {
        List<Site> results = new ArrayList<>();
        for (Site result : flow.origins().ofAll(operations.results(step))) {
            List<Node> parts = flow.symbols().tupleParts(result.node());
            results.addAll(
                    parts == null
                            ? List.of(result)
                            : parts.stream().map(result::at).toList());
        }
        return step.is("values")
                || results.stream()
                        .filter(result ->
                                flow.symbols().libraryTypeOf(result.node()).isCollection())
                        .flatMap(result -> flow.contents().of(result).stream())
                        .anyMatch(supply -> !supply.isMerged()
                                && (supply.site().node() instanceof Variable
                                        || flow.symbols().hasTrait(supply.site().node(), MethodTrait.PART)));
    }
}
