package dev.firebreak.internal.rules.shuffles.groups;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the groups that an operation makes through the later steps of the job, to the code that takes each apart. */
public final class Groups {
    /** What a value is, seen from the group in it. */
    enum Shape {
        GROUP,
        PAIR,
        PARTITION
    }

    private record Visit(Site site, Shape shape) {}

    private final Flow flow;
    private final Operations operations;
    private final GroupFolds folds;
    private final Set<Visit> seen = new HashSet<>();
    private final Map<Routine, Operation> steps = new HashMap<>();

    private Groups(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
        this.folds = new GroupFolds(flow, this::returned);
    }

    /** All that is done with the groups. Empty if anything may need one whole, or cannot be followed. */
    public static List<Reduction> reductions(Operation grouping, Flow flow, Operations operations) {
        Groups groups = new Groups(flow, operations);
        return groups.dataset(grouping.site(), Shape.PAIR) && groups.folds.areIndependent()
                ? groups.folds.found()
                : List.of();
    }

    private boolean dataset(Site data, Shape record) {
        return !seen.add(new Visit(data, record))
                || flow.uses().of(data).stream().allMatch(use -> {
                    Operation step = use.role() == Use.Role.RECEIVER ? operations.consumer(use) : null;
                    return step != null
                            ? step(step, record)
                            : use.role() == Use.Role.DISCARDED
                                    || (use.role() == Use.Role.RECEIVER
                                            && flow.symbols()
                                                    .typeOf(use.consumer())
                                                    .is("Number"));
                });
    }

    private boolean step(Operation step, Shape record) {
        if (step.isOn(SparkApi.TYPED_GROUPS)) {
            return step.is("mapValues", "keyAs")
                    ? dataset(step.site(), record)
                    : step.is("count", "keys", "agg", "reduceGroups")
                            || (step.is("mapGroups", "flatMapGroups") && function(step, Shape.GROUP));
        }
        if (step.is("keys", "count", "countByKey", "isEmpty")) {
            return true;
        }
        if (step.is("values")) {
            return record == Shape.PAIR && dataset(step.site(), Shape.GROUP);
        }
        if (step.is("mapValues", "flatMapValues")) {
            return record == Shape.PAIR && function(step, Shape.GROUP);
        }
        if (step.has(SparkTrait.FEEDS)) {
            return function(step, null);
        }
        if (step.keepsRecords() && !Operations.hasOtherInputs(step)) {
            return (!step.is("filter", "sortBy") || function(step, record)) && dataset(step.site(), record);
        }
        if (step.has(SparkTrait.PARTITION)) {
            return record == Shape.PAIR && function(step, Shape.PARTITION);
        }
        return (step.effect() == Effect.EACH || step.effect() == Effect.MANY || step.is("foreach"))
                && !step.is("keyBy")
                && function(step, record);
    }

    /** @param shape of the last parameter; null where the first is a dataset of pairs */
    private boolean function(Operation step, @Nullable Shape shape) {
        List<Frame> frames = operations.callbacks(step);
        for (Frame frame : frames) {
            steps.put(frame.routine(), step);
            List<Variable> parameters = frame.routine().parameters();
            if (parameters.isEmpty()) {
                return false;
            }
            Site last = new Site(parameters.get(shape == null ? 0 : parameters.size() - 1), frame);
            Shape given = shapeOfParameter(step, shape, parameters.size());
            if (!(given == null ? dataset(last, Shape.PAIR) : value(last, given))) {
                return false;
            }
        }
        return !frames.isEmpty();
    }

    /** A case block takes two arguments as a pair, and Scala 3 spreads a pair over two parameters. */
    private static @Nullable Shape shapeOfParameter(Operation step, @Nullable Shape record, int parameters) {
        if (step.isOn(SparkApi.TYPED_GROUPS)) {
            return parameters == 1 ? Shape.PAIR : Shape.GROUP;
        }
        return record == Shape.PAIR && parameters == 2 ? Shape.GROUP : record;
    }

    private boolean value(Site value, Shape shape) {
        if (shape == Shape.GROUP) {
            return folds.onlyReduce(value);
        }
        return flow.uses().of(value).stream()
                .allMatch(
                        use -> use.role() == Use.Role.DISCARDED || (shape == Shape.PAIR ? pair(use) : partition(use)));
    }

    private boolean pair(Use use) {
        String part = use.role() == Use.Role.RECEIVER ? ((Call) use.consumer()).name() : "";
        return part.equals("_1") || (part.equals("_2") && value(use.site(), Shape.GROUP));
    }

    private boolean partition(Use use) {
        String method = use.role() == Use.Role.RECEIVER ? ((Call) use.consumer()).name() : "";
        List<Frame> callbacks =
                List.of("map", "flatMap", "foreach", "forEachRemaining").contains(method)
                        ? flow.calls().callbacks(use.site())
                        : List.of();
        return method.equals("hasNext")
                || (method.equals("next") && value(use.site(), Shape.PAIR))
                || (!callbacks.isEmpty()
                        && callbacks.stream()
                                .allMatch(frame -> frame.routine().parameters().size() == 1
                                        && value(
                                                new Site(
                                                        frame.routine()
                                                                .parameters()
                                                                .get(0),
                                                        frame),
                                                Shape.PAIR)));
    }

    /** A group that a function gives back, alone or beside a key, goes on to the job's next step. */
    private boolean returned(Use use) {
        List<Node> parts = flow.symbols().tupleParts(use.consumer());
        boolean isPair = parts != null
                && parts.size() == 2
                && parts.get(1) == use.operand().node();
        List<Use> exits = isPair ? flow.uses().of(use.site()) : List.of(use);
        return !exits.isEmpty()
                && exits.stream().allMatch(exit -> {
                    Operation step = exit.role() == Use.Role.RESULT ? steps.get(exit.consumer()) : null;
                    return step != null
                            && step.effect() == Effect.EACH
                            && !(isPair && step.is("mapValues"))
                            && dataset(step.site(), isPair || step.is("mapValues") ? Shape.PAIR : Shape.GROUP);
                });
    }
}
