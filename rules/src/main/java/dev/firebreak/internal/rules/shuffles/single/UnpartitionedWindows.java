package dev.firebreak.internal.rules.shuffles.single;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the windows in a step's columns that have no {@code partitionBy}. */
final class UnpartitionedWindows {
    private static final int MAX_DEPTH = 8;

    /**
     * A window function.
     *
     * @param specification the window's definition, or the {@code over} itself where it has none
     * @param isCut whether it ranks rows that the next step filters, which Spark from 3.5 on can do before the shuffle
     */
    record Window(Site over, Site specification, boolean isCut) {}

    private final SparkModel model;
    private final Flow flow;
    private final Symbols symbols;

    UnpartitionedWindows(SparkModel model) {
        this.model = model;
        this.flow = model.flow();
        this.symbols = flow.symbols();
    }

    List<Window> in(Operation step) {
        if (!step.isOn(SparkApi.DATASET) || !step.is("withColumn", "select")) {
            return List.of();
        }
        List<Window> found = new ArrayList<>();
        for (Site part : model.queries().parts(step.args())) {
            if (part.node() instanceof Call over && over.name().equals("over")) {
                unpartitionedSpecification(part, over)
                        .ifPresent(specification -> found.add(new Window(part, specification, isCut(over, step))));
            }
        }
        return found;
    }

    private Optional<Site> unpartitionedSpecification(Site site, Call over) {
        if (over.args().isEmpty()) {
            return Optional.of(site);
        }
        List<Site> given = flow.origins().of(site.at(over.args().get(0)));
        return given.stream().allMatch(window -> isUnpartitioned(window, 0))
                ? given.stream().findFirst()
                : Optional.empty();
    }

    private boolean isCut(Call over, Operation step) {
        Operation next = model.jobs().soleConsumer(step);
        boolean ranks = over.receiver() instanceof Call function
                && List.of("rank", "dense_rank", "row_number").contains(function.name());
        return ranks && next != null && next.effect() == Effect.FILTER;
    }

    private boolean isUnpartitioned(Site window, int depth) {
        Signature row = symbols.signature(window.node());
        if (row == null || !row.family().startsWith("SqlWindow") || depth > MAX_DEPTH) {
            return false;
        }
        Call call = (Call) window.node();
        if (call.name().equals("partitionBy")) {
            return call.args().stream()
                    .allMatch(column ->
                            column instanceof Call constant && constant.name().equals("lit"));
        }
        return row.family().endsWith("$")
                || (call.receiver() != null
                        && flow.origins().of(window.at(call.receiver())).stream()
                                .allMatch(earlier -> isUnpartitioned(earlier, depth + 1)));
    }
}
