package dev.firebreak.internal.spark.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.lineage.Layouts;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.runs.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of the job around a finding, from its source to its first action. */
public final class Outline {
    private static final int MAX_BEFORE = 10;
    private static final int MAX_AFTER = 8;

    /** What a step is. */
    public enum Kind {
        SOURCE,
        LOCAL,
        GIVEN,
        TRANSFORMATION,
        ACTION,
        FETCH
    }

    /**
     * One step.
     *
     * @param other the other data that it takes; empty for none
     * @param hasFunction whether the driver sends it a function
     */
    public record Step(
            Kind kind,
            String name,
            String path,
            int line,
            String other,
            boolean shuffles,
            boolean hasFunction,
            boolean isFaulty,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Figures measured) {}

    private final Flow flow;
    private final Operations operations;
    private final Layouts layouts;
    private final Function<Call, Optional<Figures>> measured;

    public Outline(Flow flow, Operations operations, Layouts layouts, Function<Call, Optional<Figures>> measured) {
        this.measured = measured;
        this.flow = flow;
        this.operations = operations;
        this.layouts = layouts;
    }

    /** @param places the finding's own, then its evidence; empty unless one of them is an operation of this file */
    public List<Step> around(List<Span> places, Unit unit) {
        Operation faulty = places.stream()
                .flatMap(place -> operations.in(unit, place).stream())
                .findFirst()
                .orElse(null);
        if (faulty == null || faulty.has(SparkTrait.BROADCASTS) || faulty.has(SparkTrait.UDF)) {
            return List.of();
        }
        List<Step> steps = before(faulty);
        steps.add(step(faulty, true));
        Set<Site> seen = new HashSet<>();
        Operation last = faulty;
        while (last != null && last.effect() != Effect.NONE && seen.size() < MAX_AFTER) {
            last = flow.uses().of(last.site()).stream()
                    .map(operations::consumer)
                    .filter(next -> next != null
                            && !next.has(SparkTrait.NAMES)
                            && !next.has(SparkTrait.SELF)
                            && !isBareCache(next)
                            && seen.add(next.site()))
                    .findFirst()
                    .orElse(null);
            if (last != null && !last.has(SparkTrait.VIEW)) {
                steps.add(step(last, false));
            }
        }
        return steps;
    }

    private boolean isBareCache(Operation step) {
        return step.has(SparkTrait.CACHES)
                && step.call().parent() instanceof Block block
                && block.result() != step.call();
    }

    private List<Step> before(Operation faulty) {
        List<Step> steps = new ArrayList<>();
        List<Site> inputs = operations.inputs(faulty);
        for (int hops = 0; !inputs.isEmpty(); hops++) {
            List<Site> origins = flow.origins().of(inputs.get(0));
            Operation earlier = origins.isEmpty() || steps.size() >= MAX_BEFORE || hops > 4 * MAX_BEFORE
                    ? null
                    : operations.at(origins.get(0));
            List<Site> fed = earlier == null && !origins.isEmpty() && hops <= 4 * MAX_BEFORE
                    ? operations.feeding(origins.get(0))
                    : List.of();
            if (earlier == null && fed.isEmpty()) {
                Node given = inputs.get(0).node();
                steps.add(new Step(
                        Kind.GIVEN,
                        Labels.of(given).replace("`", ""),
                        given.span().path(),
                        given.focus().line(),
                        "",
                        false,
                        false,
                        false,
                        null));
            } else if (earlier != null && !earlier.has(SparkTrait.VIEW)) {
                steps.add(step(earlier, false));
            }
            inputs = earlier == null ? fed : operations.inputs(earlier);
        }
        Collections.reverse(steps);
        return steps;
    }

    private Step step(Operation operation, boolean isFaulty) {
        List<Site> inputs = operations.inputs(operation);
        Kind kind = kindOf(operation, inputs);
        boolean staysPut = operation.has(SparkTrait.KEYED)
                && inputs.size() == 1
                && layouts.reuses(operation, layouts.of(operation.input()));
        return new Step(
                kind,
                operation.name(),
                operation.location().path(),
                operation.location().line(),
                inputs.size() > 1 ? Labels.of(inputs.get(1).node()).replace("`", "") : "",
                operation.has(SparkTrait.SHUFFLES) && !staysPut,
                operation.has(SparkTrait.TASK)
                        && !operations.functions(operation).isEmpty(),
                isFaulty,
                measured.apply(operation.call()).orElse(null));
    }

    private static Kind kindOf(Operation operation, List<Site> inputs) {
        if (operation.isSource()) {
            return Kind.SOURCE;
        }
        if (inputs.isEmpty()) {
            return Kind.LOCAL;
        }
        if (operation.effect() != Effect.NONE) {
            return Kind.TRANSFORMATION;
        }
        boolean writesOut =
                Stream.of("save", "foreach").anyMatch(operation.name()::startsWith) || operation.isOn("SqlWriter");
        return operation.has(SparkTrait.ACTION) && !writesOut ? Kind.FETCH : Kind.ACTION;
    }
}
