package dev.firebreak.internal.rules.shuffles.columns;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Loops;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds loops and folds that add to a DataFrame's plan on every round. */
final class GrowingPlans {
    private static final Set<String> NAMING_COLUMNS = Texts.wordSet("col $ select withColumnRenamed");
    private static final int NAMES_OF_A_FORMAT = 4;

    /**
     * @param place the step, or the call in the loop that leads to it
     * @param isRenaming whether the rounds do nothing but rename
     * @param hasOneTarget whether each round writes the same column
     */
    record Growth(
            Operation step, Site loop, Node place, Rounds.Extent extent, boolean isRenaming, boolean hasOneTarget) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;

    GrowingPlans(Flow flow, Operations operations) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
    }

    /** One for each loop. */
    List<Growth> in(Unit unit) {
        Map<Node, Growth> found = new LinkedHashMap<>();
        for (Node node : unit.descendants()) {
            Optional<Growth> growth = Optional.empty();
            if (node instanceof Assign assign) {
                growth = byAssignment(assign);
            } else if (node instanceof Call call) {
                growth = byFold(call);
            }
            growth.ifPresent(each -> found.merge(each.loop().node(), each, GrowingPlans::graver));
        }
        return List.copyOf(found.values());
    }

    private static Growth graver(Growth one, Growth other) {
        return other.extent().compareTo(one.extent()) > 0 ? other : one;
    }

    private Optional<Growth> byAssignment(Assign assign) {
        Node value = assign.value();
        Variable variable = assign.isPlain()
                        && (value instanceof Call || value instanceof Branch || value instanceof Block)
                        && assign.target() instanceof Call target
                        && target.style() == Call.Style.NAME
                ? symbols.variable(target)
                : null;
        if (variable == null || !SparkApi.mayNameData(variable.header().type())) {
            return Optional.empty();
        }
        Site site = Site.anywhere(assign);
        return flow.loops().around(site, variable).stream()
                .flatMap(loop -> growth(List.of(site), loop).stream())
                .reduce(GrowingPlans::graver);
    }

    private Optional<Growth> byFold(Call fold) {
        if (!List.of("foldLeft", "foldRight", "fold", "reduce").contains(fold.name())
                || fold.args().size() < 2
                || fold.receiver() == null
                || !symbols.typeOf(fold.args().get(0)).is(SparkApi.DATASET)) {
            return Optional.empty();
        }
        Site site = Site.anywhere(fold);
        List<Site> results = flow.calls().callbacks(site, fold.args().get(1), 2).stream()
                .flatMap(frame -> Calls.results(frame).stream())
                .toList();
        return growth(results, new Loops.Repetition(site, site.at(fold.receiver())));
    }

    /** An algorithm that joins or checkpoints on every round cannot be written as one {@code select}. */
    private Optional<Growth> growth(List<Site> results, Loops.Repetition repetition) {
        Site loop = repetition.site();
        List<Site> pending = new ArrayList<>(flow.origins().ofAll(results));
        Set<Site> seen = new HashSet<>(pending);
        List<Site> last = pending.stream().filter(end -> isInside(end, loop)).toList();
        List<Operation> levels = new ArrayList<>();
        boolean comesRound = false;
        for (int i = 0; i < pending.size(); i++) {
            Site origin = pending.get(i);
            Operation step = operations.at(origin);
            if (!isInside(origin, loop)) {
                continue;
            }
            if (step == null) {
                comesRound |= isCarriedByFold(origin, loop);
                continue;
            }
            if (endsTheChain(step)) {
                return Optional.empty();
            }
            if (step.is("withColumn", "withColumnRenamed")) {
                levels.add(step);
            }
            List<Site> inputs = flow.origins().ofAll(dataInto(step));
            comesRound |= !Collections.disjoint(inputs, last);
            inputs.stream().filter(seen::add).forEach(pending::add);
        }
        return comesRound && !levels.isEmpty() ? describe(levels, repetition) : Optional.empty();
    }

    private boolean isCarriedByFold(Site origin, Site loop) {
        return loop.node() instanceof Call fold
                && !fold.name().equalsIgnoreCase("foreach")
                && isAccumulated(origin, fold);
    }

    private static boolean endsTheChain(Operation step) {
        boolean isStored = step.has(SparkTrait.TRUNCATES) || step.has(SparkTrait.CACHES);
        return isStored || step.has(SparkTrait.SHUFFLES) || step.effect() == Effect.UNION;
    }

    private List<Site> dataInto(Operation step) {
        return step.has(SparkTrait.FEEDS)
                ? Stream.concat(operations.results(step).stream(), Stream.of(step.input()))
                        .toList()
                : operations.inputs(step);
    }

    private static boolean isInside(Site origin, Site loop) {
        if (!origin.outermost().node().isWithin(loop.node())) {
            return false;
        }
        if (!(loop.node() instanceof Call fold)) {
            return true;
        }
        List<Node> parts = fold.children();
        int functions = fold.args().size() > 2 ? 2 : 1;
        return parts.subList(0, parts.size() - functions).stream().noneMatch(origin.node()::isWithin);
    }

    private Optional<Growth> describe(List<Operation> levels, Loops.Repetition repetition) {
        Site loop = repetition.site();
        Comparator<Operation> asWritten = Comparator.<Operation>comparingInt(
                        step -> placeIn(loop, step).node().focus().start())
                .thenComparingInt(step -> step.location().start());
        Operation first = Collections.min(levels, asWritten);
        Site place = placeIn(loop, first);
        Rounds.Extent extent = new Rounds(flow).of(repetition, place.node());
        if (extent == Rounds.Extent.FEW) {
            return Optional.empty();
        }
        boolean isRenaming = levels.stream().allMatch(step -> step.is("withColumnRenamed"));
        if (extent == Rounds.Extent.SCHEMA && isRenaming && knowsItsColumns(loop.node())) {
            extent = Rounds.Extent.UNKNOWN;
        }
        boolean hasOneTarget = !isRenaming && levels.stream().allMatch(this::namesFixedColumn);
        return Optional.of(new Growth(first, loop, place.node(), extent, isRenaming, hasOneTarget));
    }

    private static Site placeIn(Site loop, Operation step) {
        Site place = step.site();
        while (!place.node().isWithin(loop.node())) {
            place = requireNonNull(place.frame().call());
        }
        return place;
    }

    /** Code that names a table's columns one by one reads one fixed format, which is seldom wide. */
    private boolean knowsItsColumns(Node loop) {
        Node method = loop.methodAround();
        return method != null
                && method.descendants().stream()
                                .filter(node -> node instanceof Call call
                                        && NAMING_COLUMNS.contains(call.name())
                                        && !call.isWithin(loop))
                                .flatMap(call -> ((Call) call).args().stream())
                                .filter(arg -> arg instanceof Literal literal && literal.value() instanceof String)
                                .count()
                        >= NAMES_OF_A_FORMAT;
    }

    private boolean namesFixedColumn(Operation step) {
        return !step.args().isEmpty()
                && flow.constants()
                        .text(step.args().get(0))
                        .filter(name -> !name.contains(Constants.HOLE))
                        .isPresent();
    }

    private boolean isAccumulated(Site origin, Call fold) {
        int position = fold.name().equals("foldRight") ? 1 : 0;
        return origin.node() instanceof Variable parameter
                ? parameter.parameterIndex() == position
                : origin.node() instanceof Call part && part.name().equals("_" + (position + 1));
    }
}
