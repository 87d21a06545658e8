package dev.firebreak.internal.jobs;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.flow.Calls;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Loops;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.spark.Effect;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tree.Assign;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Unit;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds loops and folds that add to a DataFrame's plan on every round. */
public final class Feedback {
    private static final int FEW_ROUNDS = 10;

    /** @param place the step, or the call that leads to it in the loop's own file */
    public record Growth(Operation step, Site loop, Node place) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;

    public Feedback(Flow flow, Operations operations) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
    }

    public List<Growth> in(Unit unit) {
        List<Growth> found = new ArrayList<>();
        for (Node node : unit.descendants()) {
            Site site = Site.anywhere(node);
            if (node instanceof Assign assign
                    && assign.isPlain()
                    && assign.value() instanceof Call
                    && assign.target() instanceof Call target
                    && target.style() == Call.Style.NAME) {
                Variable variable = symbols.variable(target);
                if (variable != null && SparkApi.mayNameData(variable.header().type())) {
                    flow.loops().around(site, variable).stream()
                            .filter(this::isLong)
                            .findFirst()
                            .flatMap(loop -> growth(List.of(site), loop.site()))
                            .ifPresent(found::add);
                }
            } else if (node instanceof Call fold
                    && List.of("foldLeft", "foldRight", "fold", "reduce").contains(fold.name())
                    && fold.args().size() > 1
                    && fold.receiver() != null
                    && symbols.typeOf(fold.args().get(0)).is(SparkApi.DATASET)
                    && isLong(new Loops.Repetition(site, site.at(fold.receiver())))) {
                growth(
                                flow.calls().callbacks(site, fold.args().get(1), 2).stream()
                                        .flatMap(frame -> Calls.results(frame).stream())
                                        .toList(),
                                site)
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private boolean isLong(Loops.Repetition loop) {
        Site over = loop.over();
        Optional<Long> rounds = over == null
                ? flow.loops().rounds(loop.site())
                : flow.constants().count(over);
        return rounds.map(count -> count > FEW_ROUNDS)
                .orElseGet(() -> over == null || !flow.contents().of(over).isEmpty());
    }

    /** An algorithm that joins or checkpoints on every round cannot be written as one {@code select}. */
    private Optional<Growth> growth(List<Site> results, Site loop) {
        List<Site> pending = new ArrayList<>(flow.origins().ofAll(results));
        Set<Site> seen = new HashSet<>(pending);
        List<Site> last = List.copyOf(pending);
        Operation first = null;
        boolean comesRound = false;
        for (int i = 0; i < pending.size(); i++) {
            Site origin = pending.get(i);
            Operation step = operations.at(origin);
            boolean isInside = origin.outermost().node().isWithin(loop.node())
                    && !(loop.node() instanceof Call fold
                            && fold
                                    .children()
                                    .subList(
                                            0,
                                            fold.children().size()
                                                    - (fold.args().size() > 2 ? 2 : 1))
                                    .stream()
                                    .anyMatch(origin.node()::isWithin));
            if (!isInside || step == null) {
                comesRound |= isInside
                        && loop.node() instanceof Call fold
                        && !fold.name().equalsIgnoreCase("foreach")
                        && isAccumulated(origin, fold);
            } else if (step.has("shuffles")
                    || step.has("truncates")
                    || step.has("caches")
                    || step.effect() == Effect.UNION) {
                return Optional.empty();
            } else {
                first = step.is("withColumn", "withColumnRenamed") ? step : first;
                List<Site> inputs = flow.origins()
                        .ofAll(
                                step.has("feeds")
                                        ? Stream.concat(operations.results(step).stream(), Stream.of(step.input()))
                                                .toList()
                                        : operations.inputs(step));
                comesRound |= !Collections.disjoint(inputs, last);
                inputs.stream().filter(seen::add).forEach(pending::add);
            }
        }
        if (first == null || !comesRound) {
            return Optional.empty();
        }
        Site place = first.site();
        while (place.node().unit() != loop.node().unit()) {
            place = requireNonNull(place.frame().call());
        }
        return Optional.of(new Growth(first, loop, place.node()));
    }

    private boolean isAccumulated(Site origin, Call fold) {
        int position = fold.name().equals("foldRight") ? 1 : 0;
        return origin.node() instanceof Variable parameter
                ? parameter.parameterIndex() == position
                : origin.node() instanceof Call part && part.name().equals("_" + (position + 1));
    }
}
