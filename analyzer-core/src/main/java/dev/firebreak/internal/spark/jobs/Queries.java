package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the column expressions and join conditions of the DataFrame API. */
public final class Queries {
    private static final int MAX_PARTS = 200;

    private final Flow flow;
    private final Symbols symbols;

    private final Jobs jobs;

    public Queries(Flow flow, Jobs jobs) {
        this.flow = flow;
        this.symbols = flow.symbols();

        this.jobs = jobs;
    }

    /** The calls that column expressions are built from. */
    public List<Site> parts(List<Site> columns) {
        List<Site> pending = new ArrayList<>(columns);
        Set<Site> found = new LinkedHashSet<>();
        for (int i = 0; i < pending.size() && i < MAX_PARTS; i++) {
            Type type = pending.get(i).node() instanceof Call
                    ? symbols.typeOf(pending.get(i).node())
                    : Type.STRING;
            for (Site origin : type.isScalar() || type.isStatic() || SparkApi.isData(type)
                    ? List.<Site>of()
                    : flow.origins().of(pending.get(i))) {
                if (origin.node() instanceof Call call && found.add(origin)) {
                    call.children().forEach(child -> pending.add(origin.at(child)));
                }
            }
        }
        return List.copyOf(found);
    }

    /** Whether a join pairs every row with every other. */
    public boolean pairsAll(Operation join) {
        if (join.is("cartesian")) {
            return true;
        }
        if (!join.isOn(SparkApi.DATASET)
                || !join.is("join", "crossJoin", "joinWith")
                || join.args().isEmpty()) {
            return false;
        }
        List<Site> conditions =
                join.args().size() > 1 ? flow.origins().of(join.args().get(1)) : List.of();
        boolean hasCondition = join.args().size() > 1
                && (conditions.isEmpty()
                        || !conditions.stream()
                                .allMatch(condition -> condition.node() instanceof Call constant
                                        && constant.name().equals("lit")
                                        && constant.args().stream().allMatch(Literal.class::isInstance)));
        // Spark turns an equality just after the join into its condition.
        Operation next = jobs.soleConsumer(join);
        return !hasCondition && !(next != null && next.effect() == Effect.FILTER && equates(next));
    }

    private boolean equates(Operation filter) {
        return filter.args().stream()
                        .anyMatch(condition -> flow.constants()
                                .text(condition)
                                .filter(text -> text.replace("<=", "")
                                        .replace(">=", "")
                                        .replace("!=", "")
                                        .contains("="))
                                .isPresent())
                || parts(filter.args()).stream()
                        .anyMatch(part -> symbols.hasTrait(part.node(), SparkTrait.SELECTS)
                                || (part.node() instanceof Call call
                                        && call.name().equals("===")));
    }
}
