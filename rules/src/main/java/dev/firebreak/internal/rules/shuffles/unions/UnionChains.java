package dev.firebreak.internal.rules.shuffles.unions;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Loops.Repetition;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the loops and folds in which a union is given what it made in the round before. */
final class UnionChains {
    private static final Set<String> FOLDS =
            Texts.wordSet("fold foldLeft foldRight reduce reduceLeft reduceRight reduceOption reduceLeftOption");

    /**
     * @param place the union, or the call in the loop that leads to it
     * @param loops all that feed the result back, innermost first
     * @param isShuffled whether the result goes through a shuffle on its way round
     * @param readsSource whether the parts are seen to be read from outside the job
     */
    record Chain(
            Site union,
            Node place,
            List<Repetition> loops,
            boolean isOfDatasets,
            boolean isShuffled,
            boolean readsSource) {}

    private final Flow flow;
    private final Operations operations;

    UnionChains(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    List<Chain> in(Unit unit) {
        List<Chain> found = new ArrayList<>();
        for (Node node : unit.descendants()) {
            if (node instanceof Assign assign) {
                byAssignment(assign).ifPresent(found::add);
            } else if (node instanceof Call call && FOLDS.contains(call.name())) {
                byFold(call).ifPresent(found::add);
            }
        }
        return found;
    }

    private Optional<Chain> byAssignment(Assign assign) {
        Variable variable =
                assign.target() instanceof Call target ? flow.symbols().variable(target) : null;
        if (variable == null || !SparkApi.mayNameData(variable.header().type())) {
            return Optional.empty();
        }
        Site site = Site.anywhere(assign);
        List<Repetition> loops = flow.loops().around(site, variable);
        if (loops.isEmpty()) {
            return Optional.empty();
        }
        Node outermost = loops.get(loops.size() - 1).site().node();
        if (appendsToRdd(assign) && !holdsCheckpoint(outermost)) {
            boolean readsSource = readsSource(flow.origins().of(site.at(assign.value())), outermost);
            return Optional.of(new Chain(site, assign, loops, false, false, readsSource));
        }
        List<Site> results = flow.origins().of(site);
        return chain(results, results::contains, loops, outermost);
    }

    /** The tree holds no call for the union in {@code all ++= part}. */
    private boolean appendsToRdd(Assign assign) {
        return assign.operator().equals("++")
                && flow.symbols().typeOf(assign.target()).is(SparkApi.RDD);
    }

    private Optional<Chain> byFold(Call fold) {
        Node parts = fold.receiver();
        Site site = Site.anywhere(fold);
        if (parts == null || fold.args().isEmpty() || operations.at(site) != null) {
            return Optional.empty();
        }
        Node function = fold.args().get(Math.min(1, fold.args().size() - 1));
        List<Frame> rounds = flow.calls().callbacks(site, function, 2);
        List<Site> results = flow.origins()
                .ofAll(rounds.stream()
                        .flatMap(frame -> Calls.results(frame).stream())
                        .toList());
        int position = fold.name().endsWith("Right") ? 1 : 0;
        Predicate<Site> isCarried = origin -> results.contains(origin)
                || (origin.node() instanceof Variable parameter
                        && parameter.parameterIndex() == position
                        && rounds.contains(origin.frame()))
                || (origin.node() instanceof Call part
                        && part.style() == Call.Style.PATTERN
                        && part.name().equals("_" + (position + 1))
                        && rounds.contains(origin.frame())
                        && origin.frame().routine().parameters().size() == 1);
        return chain(results, isCarried, List.of(new Repetition(site, site.at(parts))), fold);
    }

    private Optional<Chain> chain(List<Site> results, Predicate<Site> isCarried, List<Repetition> loops, Node loop) {
        List<Operation> steps = stepsAmong(ancestry(results, loop), loop);
        List<Operation> carrying = steps.stream()
                .filter(step -> ancestry(inputsOf(step), loop).stream().anyMatch(isCarried))
                .toList();
        if (carrying.stream().anyMatch(UnionChains::isCheckpoint) || holdsCheckpoint(loop)) {
            return Optional.empty();
        }
        boolean isShuffled = carrying.stream().anyMatch(step -> step.has(SparkTrait.SHUFFLES));
        return carrying.stream()
                .filter(step -> step.effect() == Effect.UNION
                        && Stream.of(SparkApi.RDD, SparkApi.DATASET, SparkApi.CONTEXT)
                                .anyMatch(step::isOn))
                .findFirst()
                .map(union -> new Chain(
                        union.site(),
                        placeIn(loop, union),
                        loops,
                        union.isOn(SparkApi.DATASET),
                        isShuffled,
                        readsSource(results, loop)));
    }

    private boolean readsSource(List<Site> results, Node loop) {
        return stepsAmong(ancestry(results, loop), loop).stream().anyMatch(this::readsFiles)
                || (loop instanceof Call fold && fold.receiver() != null && holdsSource(fold.receiver()));
    }

    private boolean holdsSource(Node parts) {
        if (parts instanceof Call view && view.name().equals("stream") && view.receiver() != null) {
            return holdsSource(view.receiver());
        }
        Site collection = Site.anywhere(parts);
        Stream<Site> written = parts instanceof Call step && step.name().equals("flatMap")
                ? step.args().stream()
                        .flatMap(function -> function.descendants().stream())
                        .map(Site::anywhere)
                        .filter(site -> operations.at(site) != null)
                : Stream.of();
        return Stream.of(
                        flow.origins().elements(collection).stream(),
                        flow.contents().putInto(collection).stream(),
                        written)
                .flatMap(found -> found)
                .flatMap(part -> operations.ancestry(part).stream())
                .map(operations::at)
                .anyMatch(step -> step != null && readsFiles(step));
    }

    /** A database is read in as many slices as it has connections to spare, which is seldom hundreds. */
    private boolean readsFiles(Operation step) {
        return step.isSource() && !new Access(step, flow).format().equals(Optional.of("jdbc"));
    }

    /** The given origins and all that they are made from, as far back as the start of the round. */
    private List<Site> ancestry(List<Site> origins, Node loop) {
        List<Site> found = new ArrayList<>(origins);
        Set<Site> seen = new HashSet<>(origins);
        for (int i = 0; i < found.size(); i++) {
            Operation step = operations.at(found.get(i));
            if (step != null && isInside(step.site(), loop)) {
                inputsOf(step).stream().filter(seen::add).forEach(found::add);
            }
        }
        return found;
    }

    private List<Site> inputsOf(Operation step) {
        return flow.origins().ofAll(operations.inputs(step));
    }

    private List<Operation> stepsAmong(List<Site> origins, Node loop) {
        return origins.stream()
                .filter(origin -> isInside(origin, loop))
                .map(operations::at)
                .filter(Objects::nonNull)
                .toList();
    }

    /** An RDD's checkpoint is a statement of its own, and often runs only every few rounds. */
    private boolean holdsCheckpoint(Node loop) {
        return loop.descendants().stream()
                .map(node -> operations.at(Site.anywhere(node)))
                .anyMatch(step -> step != null && isCheckpoint(step) && isInside(step.site(), loop));
    }

    private static boolean isCheckpoint(Operation step) {
        return step.is("checkpoint", "localCheckpoint");
    }

    /** The collection that a fold is called on is made before its rounds. */
    private static boolean isInside(Site origin, Node loop) {
        Node outermost = origin.outermost().node();
        Node parts = loop instanceof Call fold ? fold.receiver() : null;
        return outermost.isWithin(loop) && (parts == null || !outermost.isWithin(parts));
    }

    private static Node placeIn(Node loop, Operation union) {
        return union.site().chain().stream()
                .map(Site::node)
                .filter(node -> node.isWithin(loop))
                .findFirst()
                .orElse(loop);
    }
}
