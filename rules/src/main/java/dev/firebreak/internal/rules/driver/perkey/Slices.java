package dev.firebreak.internal.rules.driver.perkey;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Recognizes the step that picks one round's key or column from a dataset. */
final class Slices {
    private static final Set<String> EQUALITIES =
            Texts.wordSet("=== equalTo <=> eqNullSafe == equals equalsIgnoreCase");

    private final Flow flow;
    private final Operations operations;
    private final Round round;

    Slices(Flow flow, Operations operations, Round round) {
        this.flow = flow;
        this.operations = operations;
        this.round = round;
    }

    boolean picksColumn(Operation step) {
        return !Operations.hasOtherInputs(step) && !step.isOn("SqlWriter") && !step.is("drop") && isShaped(step);
    }

    /** Only slices by equality are groups. Ranges may overlap. */
    boolean picksKey(Operation step) {
        if (step.effect() != Effect.FILTER || !isShaped(step)) {
            return false;
        }
        List<Site> test = Stream.concat(step.args().stream(), operations.results(step).stream())
                .toList();
        return test.stream().anyMatch(this::isEqualityInText) || comparesWithKey(test, new HashSet<>());
    }

    boolean isShaped(Operation step) {
        return step.args().stream().anyMatch(round::shapes);
    }

    private boolean comparesWithKey(List<Site> test, Set<Site> seen) {
        for (Site part : Reachable.from(test, flow, node -> false)) {
            if (part.node() instanceof Call call && seen.add(part) && round.shapes(part)) {
                boolean isNegated = call.parent() instanceof Call outer
                        && List.of("unary_!", "not").contains(outer.name());
                boolean holdsTest = call.local() instanceof Variable
                        && flow.symbols().typeOf(call).is(SparkApi.COLUMN);
                if (!isNegated
                        && (EQUALITIES.contains(call.name())
                                || (holdsTest && comparesWithKey(flow.origins().of(part), seen)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isEqualityInText(Site condition) {
        return flow.constants()
                .text(condition)
                .filter(text -> text.contains("=") && Stream.of("<", ">", "!").noneMatch(text::contains))
                .isPresent();
    }
}
