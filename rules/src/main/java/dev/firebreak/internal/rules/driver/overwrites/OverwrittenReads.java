package dev.firebreak.internal.rules.driver.overwrites;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.rules.driver.CallPaths;
import dev.firebreak.internal.spark.lineage.PlanStep;
import dev.firebreak.internal.spark.lineage.PlanSteps;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the read, in a write's own query plan, of what that write replaces. */
final class OverwrittenReads {
    private static final int MAX_STEPS = 2000;

    /** What lies between the read and the write, from the least shelter to the most. */
    enum Shelter {
        NONE,
        SHUFFLE,
        CACHE
    }

    /** What a write replaces. */
    record Target(Site write, TargetNames.Name name, boolean isTable) {}

    record Read(Position position, Shelter shelter) {}

    private record Visit(PlanStep step, Shelter shelter) {}

    private final SparkModel model;
    private final Flow flow;
    private final PlanSteps plan;
    private final TargetNames names;

    OverwrittenReads(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.plan = model.streams().plan();
        this.names = new TargetNames(flow);
    }

    /** The one with the least shelter. */
    Optional<Read> before(Target target, List<PlanStep> data) {
        // A test around the write may go together with one that chooses the data.
        boolean isConditional = target.write().chain().stream()
                .anyMatch(site -> !CallPaths.deciding(site.node()).isEmpty());
        List<Visit> visits = new ArrayList<>();
        Set<Visit> seen = new HashSet<>();
        List<Read> reads = new ArrayList<>();
        choose(data, Shelter.NONE, isConditional).filter(seen::add).forEach(visits::add);
        for (int i = 0; i < visits.size() && i < MAX_STEPS; i++) {
            PlanStep step = visits.get(i).step();
            Operation call = step.call();
            Shelter shelter = Collections.max(List.of(visits.get(i).shelter(), shelterOf(step)));
            if (readsTarget(step, target)) {
                reads.add(new Read(step.position(), shelter));
            } else if (call == null || !call.has(SparkTrait.TRUNCATES)) {
                plan.inputs(step).stream()
                        .flatMap(choices -> choose(choices, shelter, isConditional))
                        .filter(seen::add)
                        .forEach(visits::add);
            }
        }
        return reads.stream().min(Comparator.comparing(Read::shelter));
    }

    private Stream<Visit> choose(List<PlanStep> choices, Shelter shelter, boolean isConditional) {
        boolean isInDoubt =
                choices.size() > 1 && (isConditional || choices.stream().anyMatch(OverwrittenReads::isSafeguard));
        return isInDoubt
                ? Stream.of()
                : choices.stream()
                        .filter(step -> flow.conditions().canRun(step.site()))
                        .map(step -> new Visit(step, shelter));
    }

    /** As in {@code if (in == out) rows.checkpoint() else rows}. */
    private static boolean isSafeguard(PlanStep choice) {
        Operation step = choice.call();
        return step != null && (step.has(SparkTrait.TRUNCATES) || step.has(SparkTrait.CACHES));
    }

    private Shelter shelterOf(PlanStep step) {
        if (plan.tableOf(step) != null && cachesByName(step.site().node().unit())) {
            return Shelter.CACHE;
        }
        Operation call = step.call();
        Relation clause = step.clause();
        if (clause != null) {
            return shelterOf(clause);
        }
        return call == null ? Shelter.NONE : shelterOf(call);
    }

    /** Whether the file may cache a view, without holding the Dataset that it was made of. */
    private boolean cachesByName(Unit unit) {
        return unit.hasName("cacheTable")
                || model.graph().in(unit).stream().anyMatch(step -> cachesTable(step) || isCacheStatement(step));
    }

    private boolean cachesTable(Operation step) {
        return step.has(SparkTrait.CACHES)
                && plan.of(step.input()).stream().anyMatch(input -> plan.tableOf(input) != null);
    }

    private boolean isCacheStatement(Operation step) {
        return step.effect() == Effect.SQL
                && model.plans().of(step) instanceof Relation.Command command
                && command.position().written().equalsIgnoreCase("cache");
    }

    private static Shelter shelterOf(Relation clause) {
        if (clause instanceof Relation.Same same) {
            return same.method().equals("cache") ? Shelter.CACHE : Shelter.SHUFFLE;
        }
        boolean isNarrow = clause instanceof Relation.Project
                || clause instanceof Relation.Filter
                || clause instanceof Relation.Named
                || clause instanceof Relation.RenameAll
                || clause instanceof Relation.AddColumns
                || clause instanceof Relation.Table
                || (clause instanceof Relation.OnePartition one && !one.shuffles());
        return isNarrow && !mayShuffle(clause) ? Shelter.NONE : Shelter.SHUFFLE;
    }

    private static boolean mayShuffle(Relation clause) {
        return clause.expressions().stream()
                .flatMap(expression -> expression.parts().stream())
                .anyMatch(part ->
                        part instanceof Expr.Window || part instanceof Expr.Subquery || part instanceof Expr.Unknown);
    }

    private Shelter shelterOf(Operation step) {
        boolean isCached = flow.uses().of(step.site()).stream()
                .map(model.graph()::consumer)
                .anyMatch(user -> user != null && user.has(SparkTrait.CACHES));
        if (isCached) {
            return Shelter.CACHE;
        }
        boolean shuffles = step.has(SparkTrait.SHUFFLES)
                || step.effect() == Effect.LIMIT
                || step.is("hint", "offset", "crosstab")
                || (!step.isSource() && step.args().stream().anyMatch(this::mayShuffle))
                || (!step.isSource() && shufflesInText(step));
        return shuffles ? Shelter.SHUFFLE : Shelter.NONE;
    }

    /** A window function or an aggregate, among the columns. */
    private boolean mayShuffle(Site argument) {
        return partsAndOrigins(argument)
                .anyMatch(part -> flow.symbols().hasTrait(part.node(), SparkTrait.AGGREGATES)
                        || (part.node() instanceof Call call && call.name().equals("over")));
    }

    /** The same in an expression string, which may also be out of sight. */
    private boolean shufflesInText(Operation step) {
        Relation rows = model.plans().of(step);
        return rows instanceof Relation.Aggregate
                || (mayShuffle(rows)
                        && (step.is("selectExpr")
                                || step.args().stream()
                                        .flatMap(this::partsAndOrigins)
                                        .anyMatch(part -> part.node() instanceof Call call
                                                && call.name().equals("expr"))));
    }

    private boolean readsTarget(PlanStep step, Target target) {
        boolean isNamed = target.isTable()
                ? tablesOf(step).anyMatch(target.name()::isTable)
                : pathsOf(step, target).anyMatch(target.name()::isPath);
        return isNamed && !isOfEarlierRound(step.site(), target.write()) && !isTestedFirst(target, step.site());
    }

    /** A temporary view hides the table of its name. */
    private Stream<TargetNames.Name> tablesOf(PlanStep step) {
        Relation.Table table = plan.tableOf(step);
        if (table == null || !model.plans().behind(table).isEmpty()) {
            return Stream.of();
        }
        Operation call = step.call();
        return call == null ? Stream.of(names.of(table)) : call.args().stream().map(names::of);
    }

    private Stream<TargetNames.Name> pathsOf(PlanStep step, Target target) {
        if (step.clause() instanceof Relation.Table table) {
            return names.pathOf(table).stream();
        }
        Operation call = step.call();
        if (call == null || !Access.isRead(call) || call.effect() == Effect.TABLE) {
            return Stream.of();
        }
        Access read = new Access(call, flow);
        return Storage.isInFileFormat(read) || (read.loadsDefaultFormat() && namesFileFormat(target))
                ? Stream.concat(read.target().stream(), call.args().stream().flatMap(this::listed))
                        .map(names::of)
                : Stream.of();
    }

    /** Then the default format, which reads the same path, is no table format. */
    private boolean namesFileFormat(Target target) {
        Operation write = model.graph().at(target.write());
        return write != null && Storage.isInFileFormat(new Access(write, flow));
    }

    private Stream<Site> listed(Site paths) {
        return new ListedItems(flow).of(paths).orElse(List.of(paths)).stream();
    }

    /** As in {@code if (in != out) write(out)}: a test of the name that decides on the write, and not on the read. */
    private boolean isTestedFirst(Target target, Site read) {
        List<Node> shared = read.chain().stream()
                .flatMap(call -> CallPaths.deciding(call.node()).stream())
                .toList();
        return target.write().chain().stream()
                .flatMap(call -> CallPaths.deciding(call.node()).stream()
                        .filter(test -> !shared.contains(test))
                        .map(call::at))
                .flatMap(this::partsAndOrigins)
                .flatMap(part -> part.node().descendants().stream().map(part::at))
                .anyMatch(part -> names.of(part).isPath(target.name()) && !isGivenToSpark(part.node()));
    }

    private boolean isGivenToSpark(Node name) {
        return name.parent() instanceof Call call && model.graph().at(Site.anywhere(call)) != null;
    }

    private Stream<Site> partsAndOrigins(Site expression) {
        return expression.node().descendants().stream()
                .map(expression::at)
                .flatMap(part -> Stream.concat(Stream.of(part), flow.origins().of(part).stream()));
    }

    /** A read that stands after the write reaches it only in a loop's next round, when the names may have changed. */
    private static boolean isOfEarlierRound(Site read, Site write) {
        return read.chain().stream()
                .map(Site::node)
                .anyMatch(later -> write.chain().stream()
                        .map(Site::node)
                        .anyMatch(earlier -> earlier.unit() == later.unit()
                                && CallPaths.methodAround(earlier) == CallPaths.methodAround(later)
                                && !later.isWithin(earlier)
                                && earlier.focus().isBefore(later.focus())));
    }
}
