package dev.firebreak.internal.rules.shuffles.lost;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.MadeRecords;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.List;

/** Tells whether a step's function leaves the keys as they are. */
final class KeptKeys {
    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final MadeRecords made;

    KeptKeys(SparkModel model) {
        this.flow = model.flow();
        this.symbols = flow.symbols();
        this.operations = model.graph();
        this.made = new MadeRecords(flow);
    }

    /** Whether every pair that a step makes has the key of the record that it is made from. */
    boolean areKeptBy(Operation step) {
        List<Frame> frames = operations.callbacks(step);
        return !frames.isEmpty()
                && frames.stream().allMatch(frame -> {
                    List<Site> records = made.of(step, frame);
                    return !records.isEmpty()
                            && records.stream().allMatch(record -> {
                                List<Node> parts = symbols.tupleParts(record.node());
                                return parts == null
                                        ? isGiven(record, step, frame)
                                        : parts.size() == 2 && isKey(record.at(parts.get(0)), step, frame);
                            });
                });
    }

    private boolean isKey(Site key, Operation step, Frame frame) {
        List<Site> origins = flow.origins().of(key);
        return !origins.isEmpty()
                && origins.stream()
                        .allMatch(origin -> origin.node() instanceof Call part
                                && part.name().equals("_1")
                                && part.receiver() != null
                                && flow.origins().of(origin.at(part.receiver())).stream()
                                        .allMatch(record -> isGiven(record, step, frame)));
    }

    /** Whether an origin is the function's record, or one of its partition's. */
    private boolean isGiven(Site origin, Operation step, Frame frame) {
        List<Variable> parameters = frame.routine().parameters();
        Variable last = parameters.isEmpty() ? null : parameters.get(parameters.size() - 1);
        if (!step.has(SparkTrait.PARTITION)) {
            return origin.node() == last && parameters.size() == 1;
        }
        Site taking = origin.node() instanceof Variable ? origin.frame().call() : origin;
        return origin.node() != last
                && taking != null
                && taking.node() instanceof Call call
                && call.receiver() != null
                && flow.origins().of(taking.at(call.receiver())).stream().allMatch(records -> records.node() == last);
    }
}
