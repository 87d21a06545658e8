package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the Dataset steps that look narrow, but may shuffle for what their arguments hold. */
final class HiddenShuffles {
    private static final int MAX_PARTS = 200;

    private HiddenShuffles() {}

    static boolean mayBeIn(Operation step, Flow flow) {
        return step.isOn(SparkApi.DATASET)
                && (step.is("hint", "offset", "selectExpr")
                        || (step.is("select", "withColumn", "withColumns") && mayHoldWindow(step.args(), flow)));
    }

    /** SQL text, and a column from out of sight, may hold one too. */
    private static boolean mayHoldWindow(List<Site> columns, Flow flow) {
        List<Site> pending = new ArrayList<>(columns);
        Set<Site> seen = new HashSet<>();
        for (int i = 0; i < pending.size() && i < MAX_PARTS; i++) {
            Site part = pending.get(i);
            Type type = flow.symbols().typeOf(part.node());
            if (type.isScalar() || type.isStatic() || SparkApi.isData(type)) {
                continue;
            }
            pending.addAll(
                    type.isCollection()
                            ? flow.contents().putInto(part).stream()
                                    .filter(seen::add)
                                    .toList()
                            : List.of());
            for (Site origin : flow.origins().of(part)) {
                if (origin.node() instanceof Literal || !seen.add(origin)) {
                    continue;
                }
                if (!(origin.node() instanceof Call call)
                        || List.of("over", "expr").contains(call.name())) {
                    return true;
                }
                Calls.written(call).values().forEach(arg -> pending.add(origin.at(arg)));
                if (call.receiver() != null) {
                    pending.add(origin.at(call.receiver()));
                }
            }
        }
        return pending.size() > MAX_PARTS;
    }
}
