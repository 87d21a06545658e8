package dev.firebreak.internal.spark.datasets;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.ColumnCalls.TextAs;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one step of the Dataset API. Its inputs stay {@link Relation.Held}. */
final class DatasetSteps {
    private static final Set<String> SAME = Texts.wordSet("""
            cache persist unpersist checkpoint localCheckpoint withWatermark observe offset sample coalesce withMetadata
            na fill replace sampleBy""");

    private final Flow flow;
    private final Operations operations;
    private final ColumnCalls columns;
    private final ColumnLists lists;
    private final Aggregations aggregations;

    DatasetSteps(Flow flow, Operations operations, ColumnCalls columns) {
        this.flow = flow;
        this.operations = operations;
        this.columns = columns;
        this.lists = columns.lists();
        this.aggregations = new Aggregations(flow, operations, columns);
    }

    static Relation held(Site data) {
        return new Relation.Held(Position.of(data), data);
    }

    /** Null for a step that gives no Dataset. */
    @Nullable
    Relation lower(Operation step) {
        Position at = Position.of(step.site());
        return switch (step.signature().family()) {
            case SparkApi.DATASET ->
                step.effect() == Effect.NONE || step.is("groupBy", "rollup", "cube") ? null : ofDataset(step, at);
            case "RowGroups" -> step.effect() == Effect.KEYS ? aggregations.grouped(step) : null;
            case "SqlHelpers" -> step.effect() == Effect.SAME ? same(step, at) : null;
            case "SqlFunctions$" -> step.is("broadcast") ? same(step, at) : null;
            case SparkApi.TYPED_GROUPS ->
                step.is("mapGroups", "flatMapGroups") ? new Relation.Mapped(at, held(step.input()), step) : null;
            default -> ofSource(step, at);
        };
    }

    private @Nullable Relation ofSource(Operation step, Position at) {
        if (step.effect() == Effect.SQL && !step.args().isEmpty()) {
            return ofSql(step.args().get(0), step.site());
        }
        if (step.effect() == Effect.TABLE && !step.args().isEmpty()) {
            return new Relation.Table(at, textOf(step.args().get(0)));
        }
        if (step.is("toDF") && !step.args().isEmpty()) {
            // The objects' own columns come first, and a filter or sort can still reach them.
            return new Relation.RenameAll(
                    at, new Relation.Source(Position.of(step.site()), step), lists.names(step.args()));
        }
        boolean givesDataset = step.signature().returns().name().equals(SparkApi.DATASET);
        return givesDataset && !step.isOn("MlStage") ? new Relation.Source(at, step) : null;
    }

    private Relation ofSql(Site query, Site call) {
        Optional<PlacedText> only = flow.constants().placed(query);
        if (only.isPresent()) {
            return Sql.statement(only.get(), call);
        }
        List<Relation> each = flow.origins().of(query).stream()
                .map(origin -> flow.constants()
                        .placed(origin)
                        .map(text -> Sql.statement(text, call))
                        .orElseGet(() -> new Relation.Unknown(Position.of(call), List.of(), List.of())))
                .toList();
        return each.size() > 1
                ? new Relation.OneOf(Position.of(call), each)
                : new Relation.Unknown(Position.of(call), List.of(), List.of());
    }

    private String textOf(Site text) {
        return flow.constants().text(text).orElse(Constants.HOLE);
    }

    private static Relation same(Operation step, Position at) {
        return new Relation.Same(at, held(step.input()), step.name());
    }

    private @Nullable Relation ofDataset(Operation step, Position at) {
        Relation input = held(step.input());
        List<Site> args = step.args();
        return switch (step.name()) {
            case "select", "selectExpr" ->
                selected(at, input, lists.of(args, step.is("select") ? TextAs.NAME : TextAs.SQL));
            case "agg" -> new Relation.Aggregate(at, input, List.of(), aggregations.outputs(args));
            case "filter", "where" -> new Relation.Filter(at, input, condition(step));
            case "withColumn", "withColumns" -> new Relation.AddColumns(at, input, added(step));
            case "withColumnRenamed" ->
                args.size() == 2
                        ? new Relation.RenameColumn(at, input, textOf(args.get(0)), textOf(args.get(1)))
                        : null;
            case "drop" -> new Relation.DropColumns(at, input, dropped(args));
            case "toDF" -> args.isEmpty() ? same(step, at) : new Relation.RenameAll(at, input, lists.names(args));
            case "as", "alias" -> aliased(step, at);
            case "hint" -> new Relation.Same(at, input, isBroadcastHint(step) ? "broadcast" : "hint");
            case "sort", "orderBy" -> new Relation.Sort(at, input, lists.of(args, TextAs.NAME), true);
            case "sortWithinPartitions" -> new Relation.Sort(at, input, lists.of(args, TextAs.NAME), false);
            case "distinct", "dropDuplicates", "dropDuplicatesWithinWatermark" ->
                new Relation.Distinct(at, input, plainNames(args));
            case "limit" -> new Relation.Limit(at, input);
            case "repartition", "repartitionByRange" -> new Relation.Repartition(at, input, partitioning(args));
            case "map", "flatMap", "mapPartitions" -> new Relation.Mapped(at, input, step);
            default -> SAME.contains(step.name()) ? same(step, at) : ofTwo(step, at, input);
        };
    }

    private @Nullable Relation ofTwo(Operation step, Position at, Relation input) {
        if (step.args().isEmpty() || !Operations.hasOtherInputs(step)) {
            return null;
        }
        Relation other = held(step.args().get(0));
        return switch (step.name()) {
            case "join", "crossJoin" -> joined(step, at, input, other);
            case "joinWith" ->
                new Relation.Unknown(Position.of(step.site()), List.of(joined(step, at, input, other)), List.of());
            case "union", "unionAll" -> new Relation.Combined(at, input, other, Relation.Combination.UNION);
            case "unionByName" -> new Relation.Combined(at, input, other, Relation.Combination.UNION_BY_NAME);
            case "intersect", "intersectAll" -> new Relation.Combined(at, input, other, Relation.Combination.INTERSECT);
            case "except", "exceptAll" -> new Relation.Combined(at, input, other, Relation.Combination.EXCEPT);
            default -> null;
        };
    }

    private static Relation selected(Position at, Relation input, List<Expr> outputs) {
        return outputs.stream()
                        .anyMatch(output -> !Functions.aggregatesIn(output).isEmpty())
                ? new Relation.Aggregate(at, input, List.of(), outputs)
                : new Relation.Project(at, input, outputs);
    }

    private Expr condition(Operation filter) {
        return filter.args().isEmpty() || !operations.functions(filter).isEmpty()
                ? new Expr.Unknown(Position.of(filter.site()), List.of())
                : columns.of(filter.args().get(0), TextAs.SQL);
    }

    private List<Expr> added(Operation step) {
        List<Site> parts = step.is("withColumn")
                ? step.args()
                : step.args().stream()
                        .limit(1)
                        .flatMap(map -> new ListedItems(flow).entries(map).orElse(List.of()).stream())
                        .toList();
        List<Expr> added = new ArrayList<>();
        for (int i = 0; i + 1 < parts.size(); i += 2) {
            added.add(new Expr.Alias(
                    Position.of(parts.get(i)), columns.of(parts.get(i + 1), TextAs.VALUE), textOf(parts.get(i))));
        }
        if (step.is("withColumns") && added.isEmpty()) {
            added.add(new Expr.Unknown(Position.of(step.site()), List.of()));
        }
        return added;
    }

    private List<Expr> dropped(List<Site> args) {
        return lists.names(args).stream().anyMatch(name -> name.contains(Constants.HOLE))
                ? lists.of(args, TextAs.NAME)
                : plainNames(args);
    }

    /** These methods compare the whole text with each column's name: dots and backticks mean nothing to them. */
    private List<Expr> plainNames(List<Site> args) {
        List<Expr> named = new ArrayList<>();
        for (Site arg : args) {
            lists.names(List.of(arg))
                    .forEach(name -> named.add(new Expr.Column(Position.of(arg), List.of(name), List.of())));
        }
        return named;
    }

    private Relation aliased(Operation step, Position at) {
        Site given = step.args().isEmpty() ? null : step.args().get(0);
        if (given != null
                && given.node() instanceof Call symbol
                && symbol.name().equals("$")) {
            given = given.at(symbol.args().get(0));
        }
        boolean names = given != null
                && (step.is("alias") || flow.symbols().typeOf(given.node()).is("String"));
        return names
                ? new Relation.Named(at, held(step.input()), textOf(requireNonNull(given)))
                : new Relation.Same(at, held(step.input()), "as");
    }

    private boolean isBroadcastHint(Operation hint) {
        return hint.args().stream()
                .limit(1)
                .map(name -> textOf(name).toLowerCase(Locale.ROOT))
                .anyMatch(name ->
                        name.startsWith("broadcast") || name.equals("mapjoin") || name.contains(Constants.HOLE));
    }

    private List<Expr> partitioning(List<Site> args) {
        return lists.of(
                args.stream()
                        .filter(arg -> !flow.symbols().libraryTypeOf(arg.node()).is("Number"))
                        .toList(),
                TextAs.NAME);
    }

    private Relation joined(Operation step, Position at, Relation left, Relation right) {
        List<Site> args = step.args();
        Relation.JoinType type = Relation.JoinType.named(args.size() > 2 ? textOf(args.get(2)) : "");
        if (args.size() == 1) {
            return new Relation.Join(at, left, right, type, null, List.of());
        }
        Site on = args.get(1);
        if (!flow.symbols().libraryTypeOf(on.node()).is("String") && !lists.isList(on)) {
            Expr condition = columns.of(on, TextAs.NAME);
            // What cannot be followed may be a list of names as well as a condition.
            boolean isCondition = !(condition instanceof Expr.Unknown)
                    || flow.symbols().typeOf(on.node()).is(SparkApi.COLUMN);
            return isCondition
                    ? new Relation.Join(at, left, right, type, condition, List.of())
                    : new Relation.Join(at, left, right, type, null, List.of(condition));
        }
        return new Relation.Join(at, left, right, type, null, plainNames(List.of(on)));
    }
}
