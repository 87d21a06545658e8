package dev.firebreak.internal.rules.driver.names;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.schemas.Schema;
import dev.firebreak.internal.spark.schemas.Schemas;
import dev.firebreak.internal.spark.schemas.Scopes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the names that Spark has to resolve for a step, each with the columns that it may choose from. */
final class ColumnUses {
    /** @param scope nearest first */
    record Use(Expr.Column column, List<Schema> scope) {
        Use alsoIn(List<Schema> outer) {
            return new Use(column, Stream.concat(scope.stream(), outer.stream()).toList());
        }
    }

    private final SparkModel model;
    private final Plans plans;
    private final Schemas schemas;
    private final Scopes scopes;

    ColumnUses(SparkModel model) {
        this.model = model;
        this.plans = model.plans();
        this.schemas = model.schemas();
        this.scopes = new Scopes(schemas);
    }

    List<Use> of(Operation step) {
        List<Use> uses = in(plans.of(step));
        for (Expr named : outsideTheTree(step)) {
            if (named instanceof Expr.Column column) {
                uses.add(new Use(column, List.of(schemas.of(plans.held(datasetOf(step))))));
            }
        }
        return uses;
    }

    private List<Use> in(Relation query) {
        List<Use> uses = new ArrayList<>();
        List<Relation> pending = new ArrayList<>(List.of(query));
        Set<Position> seen = new HashSet<>();
        for (int i = 0; i < pending.size(); i++) {
            Relation next = pending.get(i);
            addUses(next, uses);
            if (next instanceof Relation.Filter filter) {
                uses.addAll(inSubqueries(filter));
            }
            next.inputs().stream().filter(input -> seen.add(input.position())).forEach(pending::add);
        }
        return uses;
    }

    /** A subquery may also name the columns of the query around it. */
    private List<Use> inSubqueries(Relation.Filter filter) {
        return filter.condition().parts().stream()
                .flatMap(part -> part instanceof Expr.Subquery inner ? in(inner.query()).stream() : Stream.of())
                .map(use -> use.alsoIn(scopes.seenBy(filter, use.column(), true)))
                .toList();
    }

    /** Spark resolves {@code df("a")} at once, in that Dataset alone. */
    List<Use> ofOwnedColumns() {
        List<Use> uses = new ArrayList<>();
        for (Expr expression : plans.expressionsIn(model.unit())) {
            if (expression instanceof Expr.Column column
                    && !column.owners().isEmpty()
                    && column.position().site().frame() == Frame.ANY) {
                uses.add(new Use(column, List.of(schemas.ofOwners(column.owners(), column.position()))));
            }
        }
        return uses;
    }

    private void addUses(Relation user, List<Use> uses) {
        if (user instanceof Relation.Join join) {
            for (Expr key : join.using()) {
                for (Relation side : join.inputs()) {
                    resolvable(key).forEach(column -> uses.add(new Use(column, List.of(schemas.of(side)))));
                }
            }
            Stream.ofNullable(join.condition()).forEach(condition -> addUses(user, condition, Set.of(), uses));
        } else if (user instanceof Relation.Step) {
            Set<String> aliases = new HashSet<>();
            List<Expr> outputs =
                    user instanceof Relation.Aggregate aggregate ? aggregate.outputs() : user.expressions();
            for (Expr output : outputs) {
                addUses(user, output, aliases, uses);
                // From Spark 3.4 on, a column can use the alias of one before it.
                if (output instanceof Expr.Alias alias) {
                    aliases.add(alias.name().toLowerCase(Locale.ROOT));
                } else if (output instanceof Expr.Unknown && !isPivot(output)) {
                    aliases.add(Constants.HOLE);
                }
            }
            if (user instanceof Relation.Aggregate aggregate && user.position().isInText()) {
                aggregate.keys().forEach(key -> addUses(user, key, aliases, uses));
            }
        }
    }

    private void addUses(Relation user, Expr expression, Set<String> aliases, List<Use> uses) {
        if (aliases.stream().anyMatch(alias -> alias.contains(Constants.HOLE))) {
            return;
        }
        Set<Position> aggregated = expression.parts().stream()
                .filter(part -> part instanceof Expr.Apply call && mayAggregate(call.function()))
                .flatMap(call -> call.parts().stream())
                .map(Expr::position)
                .collect(Collectors.toSet());
        for (Expr.Column column : resolvable(expression)) {
            if (!aliases.contains(column.path().get(0).toLowerCase(Locale.ROOT))) {
                uses.add(new Use(column, scopes.seenBy(user, column, aggregated.contains(column.position()))));
            }
        }
    }

    private static boolean mayAggregate(String function) {
        return Functions.isAggregate(function)
                || !Functions.givesOneColumn(function)
                || function.startsWith("grouping");
    }

    /** What goes into code that is out of sight may never reach Spark. */
    private static List<Expr.Column> resolvable(Expr expression) {
        List<Expr.Column> found = new ArrayList<>();
        List<Expr> pending = new ArrayList<>(List.of(expression));
        Set<Position> seen = new HashSet<>();
        for (int i = 0; i < pending.size(); i++) {
            Expr next = pending.get(i);
            if (next instanceof Expr.Column column && column.owners().isEmpty()) {
                found.add(column);
            } else if (!(next instanceof Expr.Unknown) || onlyHidesNames(next)) {
                next.children().stream()
                        .filter(child -> seen.add(child.position()))
                        .forEach(pending::add);
            }
        }
        return found;
    }

    /** A pivot, or a generator with a list of aliases: what it gives is unknown, but Spark resolves what it takes. */
    private static boolean onlyHidesNames(Expr unknown) {
        return isPivot(unknown)
                || (unknown.position().isInText()
                        && unknown.children().size() == 1
                        && unknown.children().get(0) instanceof Expr.Apply call
                        && Functions.isGenerator(call.function()));
    }

    private static boolean isPivot(Expr unknown) {
        return unknown.position().site().node() instanceof Call call
                && call.name().equals("pivot")
                && call.receiver() instanceof Call grouping
                && grouping.name().equals("groupBy");
    }

    /** The names that steps take which change no row or column. */
    private List<Expr> outsideTheTree(Operation step) {
        if (step.isOn(SparkApi.DATASET) && step.is("withWatermark")) {
            return plans.columns(step.args().stream().limit(1).toList());
        }
        if (step.isOn("SqlHelpers") && step.is("fill", "drop")) {
            return plans.columns(step.args().stream()
                    .filter(arg ->
                            model.flow().symbols().libraryTypeOf(arg.node()).is("Seq"))
                    .toList());
        }
        boolean partitions = step.is("partitionBy") && (step.isOn("SqlWriter") || step.isOn("SqlStreamWriter"));
        return partitions ? plans.columns(step.args()) : List.of();
    }

    /** The Dataset before a writer's calls. */
    private Site datasetOf(Operation step) {
        return step.call().chainedCalls().stream()
                .filter(call -> List.of("write", "writeStream").contains(call.name()))
                .flatMap(call -> Stream.ofNullable(call.receiver()))
                .map(step.site()::at)
                .findFirst()
                .orElse(step.input());
    }
}
