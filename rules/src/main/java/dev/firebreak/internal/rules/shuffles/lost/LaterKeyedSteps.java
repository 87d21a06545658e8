package dev.firebreak.internal.rules.shuffles.lost;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.lineage.Layouts;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the step that pays for a lost partitioner. */
final class LaterKeyedSteps {
    private static final int MAX_STEPS = 64;

    private final Flow flow;
    private final Operations operations;
    private final Layouts layouts;

    LaterKeyedSteps(SparkModel model) {
        this.flow = model.flow();
        this.operations = model.graph();
        this.layouts = model.layouts();
    }

    /** A later keyed step that would have needed no shuffle or scan, had this step kept its input's partitioner. */
    @Nullable
    Operation needingPartitionerOf(Operation step) {
        Layout layout = layouts.of(step.input());
        List<Operation> pending = new ArrayList<>(layout.isPartitioned() ? List.of(step) : List.of());
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            for (Use use : flow.uses().of(pending.get(i).site())) {
                Operation next = operations.consumer(use);
                if (next != null && mixesKeyTypes(step, next)) {
                    continue;
                }
                if (next != null && next.has(SparkTrait.KEYED) && (next.is("lookup") || layouts.reuses(next, layout))) {
                    return next;
                }
                if (next != null && (next.has(SparkTrait.KEEPS) || layouts.preservesPartitioning(next))) {
                    pending.add(next);
                }
            }
        }
        return null;
    }

    /** A holder with wildcard types joins the flows of all that is put into it. The types of the keys tell them apart. */
    private boolean mixesKeyTypes(Operation step, Operation later) {
        Type given = keyType(step.input());
        Type wanted = keyType(later.input());
        if (given.decl() != null && wanted.decl() != null) {
            return given.decl() != wanted.decl();
        }
        return given.isScalar() && wanted.isScalar() && !given.family().equals(wanted.family());
    }

    private Type keyType(Site pairs) {
        return flow.symbols().libraryTypeOf(pairs.node()).arg(0).arg(0);
    }

    /** Whether a later step is also given data from another method, so that it may never get this step's. */
    boolean sharesInput(Operation step, Operation later) {
        Node method = step.call().methodAround();
        return operations.inputs(later).stream()
                .map(flow.origins()::of)
                .filter(origins -> origins.stream().anyMatch(origin -> origin.node() == step.call()))
                .flatMap(List::stream)
                .anyMatch(origin -> origin.node().methodAround() != method
                        && origin.outermost().node().methodAround()
                                != later.call().methodAround()
                        && later.call().methodAround() != method);
    }
}
