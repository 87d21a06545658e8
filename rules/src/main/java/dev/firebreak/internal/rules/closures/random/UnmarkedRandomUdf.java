package dev.firebreak.internal.rules.closures.random;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;
import java.util.stream.Stream;

/** A UDF's result comes from a random source or a clock, and Spark is not told. */
public final class UnmarkedRandomUdf extends BuiltInRule {
    private static final String MARK = "asNondeterministic";

    public UnmarkedRandomUdf() {
        super("unmarked-random-udf", Level.WARNING, Concern.CORRECTNESS);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Task task : model.tasks()) {
            if (task.operation().has(SparkTrait.UDF)) {
                new ChangingValues(task, model.flow())
                        .inResult()
                        .filter(source -> !mayBeMarked(task.operation(), model))
                        .ifPresent(source -> report(task, source, levelOf(task, source, model), findings)
                                .fix(new MarkFixes(model).mark(task)));
            }
        }
    }

    /** A time stamp on each row is seldom compared with anything. With no arguments, any two calls are one to Spark. */
    private static Level levelOf(Task udf, ChangingValues.Source source, SparkModel model) {
        List<Operation> users = model.graph().running(udf.operation());
        boolean onlyStamps = source.isClock()
                && !(source.site().node().parent() instanceof New)
                && takesArguments(udf.function().node(), model)
                && users.size() <= 1
                && users.stream().noneMatch(step -> mayBeTested(step, model));
        return onlyStamps ? Level.NOTE : Level.WARNING;
    }

    private static boolean takesArguments(Node function, SparkModel model) {
        Node routine =
                function instanceof Call reference ? model.flow().symbols().method(reference) : function;
        return routine instanceof Routine written && !written.parameters().isEmpty();
    }

    private static boolean mayBeTested(Operation step, SparkModel model) {
        return Stream.concat(Stream.of(step), Stream.ofNullable(model.jobs().soleConsumer(step)))
                .anyMatch(user -> user.effect() == Effect.FILTER || user.effect() == Effect.JOIN);
    }

    private static boolean mayBeMarked(Operation udf, SparkModel model) {
        return model.flow().uses().of(udf.site()).stream().anyMatch(use -> {
            if (use.role() == Use.Role.RECEIVER && use.consumer() instanceof Call call) {
                return call.name().equals(MARK)
                        || (List.of("withName", "asNonNullable").contains(call.name()) && marksAny(use));
            }
            // It may be put into a collection, whose elements are marked later.
            return use.role() == Use.Role.ARGUMENT && model.graph().consumer(use) == null && marksAny(use);
        });
    }

    private static boolean marksAny(Use use) {
        return use.consumer().unit().hasName(MARK);
    }

    private static Draft report(Task task, ChangingValues.Source source, Level level, Drafts findings) {
        String mark = task.operation().is("register")
                ? "Make it with `udf(...).asNondeterministic()`, and register that."
                : "Add `.asNondeterministic()` where the UDF is made.";
        String other = source.isClock() ? " If one time will do for all rows, pass it in as an argument instead." : "";
        return findings.report(
                        level,
                        task.operation().location(),
                        "This UDF's result comes from " + (source.isClock() ? "the clock" : "a random source")
                                + ", but Spark takes it to be deterministic. It may merge two calls into one,"
                                + " or test one value in a filter and keep another.")
                .path(task, source.site())
                .evidence(source.site(), "this can give another value on each call")
                .advice(mark
                        + " Where it is used in a join's condition or in an aggregate, compute it with `withColumn` first:"
                        + " Spark can refuse a marked UDF there." + other);
    }
}
