package dev.firebreak.internal.spark.merging;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Closure;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for operands on which a merge function breaks the laws that Spark relies on. */
public final class Algebra {
    /** Which law is broken. */
    public enum Law {
        ASSOCIATIVE,
        COMMUTATIVE,
        NEUTRAL,
        NOT_ABSORBING
    }

    /**
     * Two results that should have been the same.
     *
     * @param part the part of a tuple or object in which they differ; empty for the whole
     */
    public record Counterexample(
            Law law, Routine function, List<Integer> operands, String part, String one, String other) {}

    private static final List<List<Integer>> TRIPLES = List.of(List.of(8, 4, 2), List.of(2, 4, 8), List.of(3, 11, 5));

    /** One way of reading what the tree leaves open. A counterexample counts only if it holds in all four. */
    private final class Trial {
        private final Evaluator evaluator;
        private final boolean varies;
        private final Routine function;
        private final @Nullable ClassDecl accumulator;

        Trial(Routine function, @Nullable ClassDecl accumulator, int reading) {
            this.evaluator = new Evaluator(flow, reading >= 2);
            this.varies = reading % 2 == 1;
            this.function = function;
            this.accumulator = accumulator;
        }

        Value operand(int seed) {
            return new Value.Parts(accumulator, seed, varies);
        }

        Value merge(Value one, Value other) {
            if (accumulator == null) {
                return evaluator.call(function, Value.UNKNOWN, List.of(one, other));
            }
            evaluator.call(function, one, List.of(other));
            return one;
        }

        Value.@Nullable Difference compare(Value one, Value other) {
            return evaluator.gaveUp() ? null : Value.difference(one, other, "", 0);
        }
    }

    private final Flow flow;
    private final Operations operations;

    public Algebra(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    /** Of an operation's merge function: that it is not associative, or else that it is not commutative. */
    public Optional<Counterexample> ofMerge(Operation step) {
        return functions(step)
                .flatMap(function -> regrouped(function, null).or(() -> swapped(function)).stream())
                .findFirst();
    }

    /** Of the {@code merge} methods of a file's accumulators and aggregators. */
    public List<Counterexample> ofMergeMethods(Unit unit) {
        List<Counterexample> found = new ArrayList<>();
        for (ClassDecl type : unit.classes()) {
            for (Node member : type.declared("merge")) {
                Type inherited = flow.symbols().names().asLibrary(Type.of(type, List.of()));
                if (member instanceof Method method
                        && (inherited.is(SparkApi.ACCUMULATOR) || inherited.is(SparkApi.AGGREGATOR))) {
                    regrouped(method, inherited.is(SparkApi.ACCUMULATOR) ? type : null)
                            .ifPresent(found::add);
                }
            }
        }
        return found;
    }

    /** That an operation's start value changes the result each time it is applied, or wipes it out. */
    public Optional<Counterexample> ofZero(Operation step) {
        return !step.has(SparkTrait.ZERO)
                ? Optional.empty()
                : functions(step)
                        .filter(function -> regrouped(function, null).isEmpty())
                        .flatMap(function ->
                                repeated(function, step.args().get(0))
                                        .or(() -> absorbed(function, step.args().get(0)))
                                        .stream())
                        .findFirst();
    }

    /** Whether a function's arithmetic can be followed to the end, and neither grouping nor order changes its result. */
    public boolean isLawful(Site function) {
        List<Closure> bodies = flow.calls().functions(function, 2);
        if (bodies.size() != 1) {
            return false;
        }
        Trial trial = new Trial(bodies.get(0).routine(), null, 1);
        Value one = trial.merge(trial.operand(8), trial.operand(4));
        return Value.isKnown(one)
                && trial.compare(one, trial.merge(trial.operand(4), trial.operand(8))) == null
                && !trial.evaluator.gaveUp()
                && regrouped(bodies.get(0).routine(), null).isEmpty();
    }

    private Stream<Routine> functions(Operation step) {
        Site merge = operations.merge(step);
        return merge == null
                ? Stream.of()
                : flow.calls().functions(merge, 2).stream().map(Closure::routine);
    }

    private Optional<Counterexample> regrouped(Routine function, @Nullable ClassDecl accumulator) {
        return TRIPLES.stream()
                .flatMap(seeds -> inEveryReading(
                        Law.ASSOCIATIVE,
                        function,
                        accumulator,
                        seeds,
                        trial -> trial.compare(
                                trial.merge(
                                        trial.merge(trial.operand(seeds.get(0)), trial.operand(seeds.get(1))),
                                        trial.operand(seeds.get(2))),
                                trial.merge(
                                        trial.operand(seeds.get(0)),
                                        trial.merge(trial.operand(seeds.get(1)), trial.operand(seeds.get(2))))))
                        .stream())
                .findFirst();
    }

    /** A part that is taken from one operand is mostly the same in both, as a key is. */
    private Optional<Counterexample> swapped(Routine function) {
        return inEveryReading(
                        Law.COMMUTATIVE,
                        function,
                        null,
                        List.of(8, 4),
                        trial -> trial.compare(
                                trial.merge(trial.operand(8), trial.operand(4)),
                                trial.merge(trial.operand(4), trial.operand(8))))
                .filter(found -> found.part().isEmpty() || !List.of("8", "4").contains(found.one()));
    }

    private Optional<Counterexample> repeated(Routine function, Site zero) {
        return inEveryReading(
                Law.NEUTRAL,
                function,
                null,
                List.of(8),
                trial -> trial.compare(
                        trial.merge(trial.evaluator.constant(zero), trial.operand(8)),
                        trial.merge(
                                trial.evaluator.constant(zero),
                                trial.merge(trial.evaluator.constant(zero), trial.operand(8)))));
    }

    /** As 0 does to a product. */
    private Optional<Counterexample> absorbed(Routine function, Site zero) {
        return inEveryReading(Law.NOT_ABSORBING, function, null, List.of(8, 4), trial -> {
            Value start = trial.evaluator.constant(zero);
            Value product = trial.merge(trial.operand(8), trial.operand(4));
            boolean wipes = Value.number(start) == 0
                    && Value.number(product) == 32
                    && Value.number(trial.merge(start, product)) == 0;
            return wipes ? trial.compare(product, start) : null;
        });
    }

    private Optional<Counterexample> inEveryReading(
            Law law,
            Routine function,
            @Nullable ClassDecl accumulator,
            List<Integer> operands,
            Function<Trial, Value.@Nullable Difference> test) {
        Value.Difference last = null;
        for (int reading = 3; reading >= 0; reading--) {
            last = test.apply(new Trial(function, accumulator, reading));
            if (last == null) {
                return Optional.empty();
            }
        }
        return Optional.of(
                new Counterexample(law, function, operands, requireNonNull(last).part(), last.one(), last.other()));
    }
}
