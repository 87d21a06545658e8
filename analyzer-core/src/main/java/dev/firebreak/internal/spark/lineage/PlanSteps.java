package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.datasets.Views;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks back through a Dataset's query plan: its calls, its SQL text, and the temporary views that they read. */
public final class PlanSteps {
    static final int MAX_STEPS = 2000;
    private static final Set<String> DATASET_STEPS =
            Set.of(SparkApi.DATASET, SparkApi.TYPED_GROUPS, "RowGroups", "SqlHelpers");

    private final Flow flow;
    private final Operations operations;
    private final Plans plans;

    PlanSteps(Flow flow, Operations operations, Plans plans) {
        this.flow = flow;
        this.operations = operations;
        this.plans = plans;
    }

    /** The last step of a Dataset, for each path. */
    public List<PlanStep> of(Site data) {
        return at(flow.origins().of(data));
    }

    /** The same for a part of the SQL that a call is given. */
    public List<PlanStep> of(Relation rows, Site taker) {
        if (rows instanceof Relation.Held held) {
            return of(taker.at(held.data().node()));
        }
        return rows instanceof Relation.OneOf
                ? rows.inputs().stream().flatMap(one -> of(one, taker).stream()).toList()
                : List.of(new PlanStep(taker.at(rows.position().site().node()), null, rows));
    }

    private List<PlanStep> at(List<Site> origins) {
        return origins.stream()
                .map(origin -> new PlanStep(origin, operations.at(origin), null))
                .toList();
    }

    /** Some steps and all that they are made from on any path, nearest first. */
    public List<PlanStep> lineage(List<PlanStep> last) {
        List<PlanStep> found = new ArrayList<>(last);
        Set<PlanStep> seen = new HashSet<>(found);
        for (int i = 0; i < found.size() && found.size() < MAX_STEPS; i++) {
            inputs(found.get(i)).stream()
                    .flatMap(List::stream)
                    .filter(seen::add)
                    .forEach(found::add);
        }
        return found;
    }

    /**
     * For each Dataset that goes into a step, the last steps that it can have. The batch that {@code foreachBatch} hands
     * out has a plan of its own, and so have a subquery and what is made of an RDD.
     */
    public List<List<PlanStep>> inputs(PlanStep step) {
        Relation.Table table = tableOf(step);
        if (table != null) {
            Views.Found view = plans.views().named(table);
            return view.isCertain() && !mayBeSink(table)
                    ? List.of(of(view.relations().get(0), step.site()))
                    : List.of();
        }
        Relation clause = step.clause();
        if (clause == null) {
            return inputsOfCall(step.site(), step.call());
        }
        return clause instanceof Relation.Command
                        || clause instanceof Relation.Insert
                        || clause instanceof Relation.View
                ? List.of()
                : clause.inputs().stream().map(input -> of(input, step.site())).toList();
    }

    /** The table or the view that a step reads by its name. */
    public Relation.@Nullable Table tableOf(PlanStep step) {
        Operation call = step.call();
        Relation rows = call != null && call.effect() == Effect.TABLE ? plans.of(call) : step.clause();
        return rows instanceof Relation.Table table ? table : null;
    }

    /** The memory sink registers a view of its own, which is a batch, under the query's name. */
    private boolean mayBeSink(Relation.Table view) {
        return view.position().site().node().unit().mentions("queryName").stream()
                .flatMap(node -> node instanceof Call call ? call.args().stream() : Stream.of())
                .map(name -> flow.constants().text(Site.anywhere(name)).orElse(Constants.HOLE))
                .anyMatch(name -> name.contains(Constants.HOLE) || name.equalsIgnoreCase(view.name()));
    }

    private List<List<PlanStep>> inputsOfCall(Site origin, @Nullable Operation step) {
        if (step == null) {
            List<Site> fed = operations.feeding(origin);
            return fed.isEmpty() ? List.of() : List.of(at(flow.origins().ofAll(fed)));
        }
        if (step.effect() == Effect.SQL) {
            return List.of(of(plans.of(step), origin));
        }
        if (!continuesPlan(step)) {
            return List.of();
        }
        if (step.effect() == Effect.RESULT) {
            return List.of(at(flow.origins().ofAll(operations.results(step))));
        }
        return Operations.hasOtherInputs(step) && !step.args().isEmpty()
                ? List.of(of(step.input()), of(step.args().get(0)))
                : List.of(of(step.input()));
    }

    private static boolean continuesPlan(Operation step) {
        if (step.effect() == Effect.GIVEN) {
            return step.is("broadcast");
        }
        return DATASET_STEPS.contains(step.signature().family())
                && step.effect() != Effect.NONE
                && !step.is("writeStream", "rdd", "javaRDD", "toJavaRDD");
    }
}
