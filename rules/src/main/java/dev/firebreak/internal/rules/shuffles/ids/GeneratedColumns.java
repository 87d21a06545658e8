package dev.firebreak.internal.rules.shuffles.ids;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which columns of a relation hold generated values that nothing has stored. */
final class GeneratedColumns {
    private static final int MAX_DEPTH = 200;
    private static final int MAX_COLUMNS = 16;
    private static final Set<String> GENERATORS = Texts.wordSet("monotonically_increasing_id rand randn random uuid");

    private static final Set<String> FIELD_MAKERS = Texts.wordSet("add StructField createStructField");

    /** The aggregates that give some of the very values that they are given. */
    private static final Set<String> CHOOSING = Texts.wordSet("min max first last collect_list collect_set");

    /** @param qualifier the alias of its table; empty for none */
    record Carried(String name, String qualifier, Id id) {
        boolean isNamed(String wanted) {
            return name.equalsIgnoreCase(wanted) && !name.contains(Constants.HOLE);
        }

        Carried with(Id changed) {
            return new Carried(name, qualifier, changed);
        }
    }

    private final SparkModel model;
    private final Plans plans;
    private final GeneratedFields fields;
    private final Map<Position, List<Carried>> known = new HashMap<>();
    private int depth;

    GeneratedColumns(SparkModel model, GeneratedFields fields) {
        this.model = model;
        this.plans = model.plans();
        this.fields = fields;
    }

    List<Carried> of(Relation rows) {
        if (depth > MAX_DEPTH || known.putIfAbsent(rows.position(), List.of()) != null) {
            return known.getOrDefault(rows.position(), List.of());
        }
        depth++;
        List<Carried> columns = madeBy(rows).distinct().limit(MAX_COLUMNS).toList();
        depth--;
        known.put(rows.position(), columns);
        return columns;
    }

    private Stream<Carried> madeBy(Relation rows) {
        if (rows instanceof Relation.RenameAll named && named.input() instanceof Relation.Source source) {
            return converted(source.step());
        }
        if (rows instanceof Relation.Step step) {
            return passed(step, of(step.input()));
        }
        if (rows instanceof Relation.Join join) {
            return joined(join);
        }
        if (rows instanceof Relation.Combined combined) {
            return of(combined.left()).stream();
        }
        if (rows instanceof Relation.Source source) {
            return converted(source.step());
        }
        if (rows instanceof Relation.Unknown) {
            return scored(model.graph().at(rows.position().site()));
        }
        Stream<Carried> linked = plans.behind(rows).stream().flatMap(this::kept);
        return rows instanceof Relation.Table table ? qualified(linked, table.name()) : linked;
    }

    private Stream<Carried> kept(Relation made) {
        List<Carried> columns = of(made);
        Site step = made.position().site();
        return columns.isEmpty()
                        || made instanceof Relation.Held
                        || !model.jobs().isCached(step)
                ? columns.stream()
                : columns.stream().map(column -> column.with(column.id().cachedAt(step.node())));
    }

    /** A model adds columns to those that it is given. */
    private Stream<Carried> scored(@Nullable Operation step) {
        return step != null
                        && step.isOn("MlStage")
                        && step.is("transform")
                        && !step.args().isEmpty()
                ? of(plans.held(step.args().get(0))).stream()
                : Stream.of();
    }

    /** Rows that were given an id, with a schema that was given one field. */
    private Stream<Carried> widened(Site rows, Site schema) {
        List<Id> ids = fields.of(rows).stream()
                .filter(GeneratedFields.Field::isInObject)
                .map(GeneratedFields.Field::id)
                .toList();
        List<String> added = ids.isEmpty()
                ? List.of()
                : model.flow().origins().of(schema).stream()
                        .flatMap(this::fieldsNamedIn)
                        .toList();
        return added.size() == 1 ? ids.stream().map(id -> new Carried(added.get(0), "", id)) : Stream.of();
    }

    private Stream<String> fieldsNamedIn(Site schema) {
        return schema.node().descendants().stream()
                .flatMap(node -> node instanceof Call call && FIELD_MAKERS.contains(call.name())
                        ? call.args().stream().limit(1)
                        : Stream.of())
                .flatMap(name -> model.flow().constants().text(schema.at(name)).stream());
    }

    private Stream<Carried> converted(Operation step) {
        if (step.is("createDataFrame") && step.args().size() == 2) {
            return widened(step.args().get(0), step.args().get(1));
        }
        if (!step.is("toDF") || !step.isOn(SparkApi.RDD)) {
            return Stream.of();
        }
        List<String> names = plans.names(step.args());
        List<GeneratedFields.Field> given = fields.of(step.input());
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(i -> given.stream()
                        .filter(field -> field.isIn(i))
                        .map(field -> new Carried(names.get(i), "", field.id())));
    }

    private Stream<Carried> joined(Relation.Join join) {
        Stream<Carried> right = of(join.right()).stream()
                .filter(column -> !join.type().keepsOnlyLeft() && !isAmong(join.using(), column));
        return Stream.concat(of(join.left()).stream(), right)
                .map(column -> column.with(column.id().with(Id.Mark.JOINED)));
    }

    private Stream<Carried> passed(Relation.Step step, List<Carried> given) {
        if (step instanceof Relation.Project || step instanceof Relation.Aggregate) {
            List<Expr> outputs = step instanceof Relation.Aggregate groups ? groups.outputs() : step.expressions();
            return outputs.stream().flatMap(output -> computed(output, step));
        }
        if (step instanceof Relation.AddColumns) {
            return Stream.concat(
                    given.stream().filter(column -> !isAmong(step.expressions(), column)),
                    step.expressions().stream().flatMap(output -> computed(output, step)));
        }
        if (step instanceof Relation.DropColumns drop) {
            boolean isKnown =
                    drop.dropped().stream().noneMatch(name -> nameOf(name).contains(Constants.HOLE));
            return given.stream().filter(column -> isKnown && !isAmong(drop.dropped(), column));
        }
        if (step instanceof Relation.RenameColumn rename) {
            return given.stream()
                    .map(column -> column.isNamed(rename.from()) ? new Carried(rename.to(), "", column.id()) : column);
        }
        if (step instanceof Relation.Named named) {
            return qualified(given.stream(), named.name());
        }
        if (step instanceof Relation.Filter) {
            return given.stream().map(column -> column.with(column.id().with(Id.Mark.FILTERED)));
        }
        if (step instanceof Relation.RenameAll all) {
            return renamed(all, given);
        }
        return step instanceof Relation.Mapped || isCheckpoint(step) ? Stream.of() : given.stream();
    }

    private Stream<Carried> renamed(Relation.RenameAll all, List<Carried> given) {
        List<Expr> before =
                plans.only(all.input()) instanceof Relation.Project chosen ? chosen.expressions() : List.of();
        return IntStream.range(0, before.size() == all.names().size() ? before.size() : 0)
                .boxed()
                .flatMap(i -> given.stream()
                        .filter(column -> column.isNamed(nameOf(before.get(i))))
                        .map(column -> new Carried(all.names().get(i), "", column.id())));
    }

    private static boolean isCheckpoint(Relation rows) {
        return rows instanceof Relation.Same same
                && List.of("checkpoint", "localCheckpoint").contains(same.method());
    }

    private static Stream<Carried> qualified(Stream<Carried> columns, String qualifier) {
        return columns.map(column -> new Carried(column.name(), qualifier, column.id()));
    }

    private static boolean isAmong(List<Expr> named, Carried column) {
        return named.stream().map(GeneratedColumns::nameOf).anyMatch(column::isNamed);
    }

    private static String nameOf(Expr output) {
        if (output.is("cast") && output.children().size() == 1) {
            return nameOf(output.children().get(0));
        }
        if (output instanceof Expr.Alias alias) {
            return alias.name();
        }
        return output instanceof Expr.Column column ? column.name() : Constants.HOLE;
    }

    private Stream<Carried> computed(Expr output, Relation.Step step) {
        if (output instanceof Expr.Star star) {
            return of(step.input()).stream().filter(column -> belongsTo(star.qualifier(), star.owners(), column));
        }
        return in(output, step.input(), step).stream().map(id -> new Carried(nameOf(output), "", id));
    }

    private boolean belongsTo(List<String> qualifier, List<Site> owners, Carried column) {
        if (!qualifier.isEmpty()) {
            return column.qualifier().equalsIgnoreCase(String.join(".", qualifier));
        }
        return owners.isEmpty()
                || plans.madeAt(owners).stream()
                        .flatMap(owner -> of(owner).stream())
                        .anyMatch(own -> own.isNamed(column.name()) && own.id().isSameAs(column.id()));
    }

    /** The generated values that decide an expression of a step, over one of the step's inputs. */
    List<Id> in(Expr value, Relation input, Relation step) {
        List<Id> found = new ArrayList<>();
        Set<Position> seen = new HashSet<>();
        List<Part> pending = new ArrayList<>(List.of(new Part(value, null)));
        for (int i = 0; i < pending.size(); i++) {
            Part part = pending.get(i);
            if (seen.add(part.value().position())) {
                Id.Mark mark = part.mark();
                heldBy(part.value(), input, step).forEach(id -> found.add(mark == null ? id : id.with(mark)));
                pending.addAll(part.deciding());
            }
        }
        return found;
    }

    private record Part(Expr value, Id.@Nullable Mark mark) {
        List<Part> deciding() {
            if (value instanceof Expr.Window window) {
                return window.function().is("row_number", "rank", "dense_rank")
                                && window.partition().isEmpty()
                        ? below(window.order().stream().limit(1).toList(), Id.Mark.RANKED)
                        : List.of();
            }
            boolean summarizes = value instanceof Expr.Apply call
                    && Functions.isAggregate(call.function())
                    && !CHOOSING.contains(call.function());
            if (summarizes || value instanceof Expr.Unknown) {
                return List.of();
            }
            return below(value.children(), value.is("when", "if", "coalesce", "nvl") ? Id.Mark.STANDS_IN : mark);
        }

        private static List<Part> below(List<Expr> values, Id.@Nullable Mark mark) {
            return values.stream().map(value -> new Part(value, mark)).toList();
        }
    }

    static boolean isGenerator(Expr value) {
        return value instanceof Expr.Apply call && GENERATORS.contains(call.function());
    }

    private Stream<Id> heldBy(Expr value, Relation input, Relation step) {
        if (value instanceof Expr.Column column) {
            List<String> qualifier = column.path().subList(0, column.path().size() - 1);
            return of(input).stream()
                    .filter(given -> given.isNamed(column.name()) && belongsTo(qualifier, column.owners(), given))
                    .map(Carried::id);
        }
        if (value instanceof Expr.Apply call && isGenerator(call)) {
            Site computing = step.position().site();
            return Stream.of(
                    new Id(Id.Maker.of(call.position().span(), call.function(), computing, shuffleBefore(input))));
        }
        return Stream.of();
    }

    private @Nullable Span shuffleBefore(Relation input) {
        return plans.lineage(input).stream()
                .filter(rows -> rows instanceof Relation.Sort || isCheckpoint(rows) || shuffles(rows))
                .findFirst()
                .filter(this::shuffles)
                .map(rows -> rows.position().span())
                .orElse(null);
    }

    boolean shuffles(Relation rows) {
        if (rows instanceof Relation.Join) {
            return rows.inputs().stream()
                    .noneMatch(side -> plans.only(side) instanceof Relation.Same hint
                            && hint.method().equals("broadcast"));
        }
        return rows instanceof Relation.Repartition
                || rows instanceof Relation.Distinct
                || (rows instanceof Relation.Aggregate groups && !groups.keys().isEmpty());
    }
}
