package dev.firebreak.internal.check.model;

import dev.firebreak.api.SparkCapture;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.lineage.Rows;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.runs.Figure;
import dev.firebreak.internal.spark.schemas.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the model knows of one Spark call, in lines for a reader. */
public record Description(Span call, List<String> lines) {
    private static final int MAX_NAMES = 20;

    /** For the call whose name holds the offset. */
    public static Optional<Description> at(int offset, SparkModel model) {
        return model.operations().stream()
                .filter(step -> step.location().start() <= offset
                        && offset < step.location().end())
                .min(Comparator.comparingInt(
                        step -> step.location().end() - step.location().start()))
                .map(step -> new Description(step.location(), linesOf(step, model)));
    }

    private static List<String> linesOf(Operation step, SparkModel model) {
        List<String> lines = new ArrayList<>(List.of(step.name() + ": " + work(step, model)));
        if (step.has(SparkTrait.FEEDS)) {
            lines.add("Its function runs on the driver.");
        }
        if (!model.taskCode().of(step).isEmpty()) {
            lines.add("Its function runs on the executors, "
                    + (step.has(SparkTrait.PARTITION) ? "once for each partition." : "in each task."));
            lines.add("Captures: "
                    + listed(
                            new CallView(step, model)
                                    .captures().stream().map(SparkCapture::name).toList(),
                            "nothing"));
        }
        boolean givesData = step.effect() != Effect.NONE && !step.has(SparkTrait.ACTION);
        if (givesData || CallView.isOnData(step) || step.has(SparkTrait.ACTION)) {
            lines.addAll(ofData(givesData ? step.site() : step.input(), givesData ? "Rows out" : "Rows in", model));
        }
        model.measured(step)
                .filter(figures -> figures.has(Figure.TASK_MILLIS))
                .ifPresent(figures -> lines.add(Weighing.took(
                        step.has(SparkTrait.ACTION) ? "Measured: its jobs" : "Measured: its stages", figures)));
        return lines;
    }

    private static String work(Operation step, SparkModel model) {
        if (step.has(SparkTrait.ACTION)) {
            return "starts a job.";
        }
        Operation partitioner = model.layouts().of(step.site()).partitioner();
        if (step.has(SparkTrait.KEYED)
                && step.has(SparkTrait.SETS)
                && partitioner != null
                && !partitioner.equals(step)) {
            return "starts no job, and keeps the partitioning of its input.";
        }
        if (step.has(SparkTrait.SHUFFLES)
                || (step.is("coalesce") && model.layouts().coalescesWithShuffle(step))) {
            return step.isOn(SparkApi.RDD)
                    ? "shuffles, once a job runs."
                    : "shuffles once a job runs, unless Spark can plan without.";
        }
        if (step.effect() == Effect.SQL) {
            return model.sizes().purposes().isReshapingQuery(step)
                    ? "a query that joins, groups, sorts or explodes."
                    : "a statement in SQL.";
        }
        return "does not shuffle.";
    }

    private static List<String> ofData(Site data, String rowsLabel, SparkModel model) {
        List<String> lines =
                new ArrayList<>(List.of(rowsLabel + ": " + rows(model.sizes().of(data))));
        Layout layout = model.layouts().of(data);
        Type type = model.flow().symbols().libraryTypeOf(data.node());
        if (type.is(SparkApi.RDD)) {
            Operation setter = layout.partitioner();
            lines.add("Partitioner: "
                    + (setter != null ? "set by " + named(setter.location()) : layout.hasNone() ? "none" : "unknown"));
        }
        if (layout.counted() != null) {
            lines.add("Partitions: " + (layout.counted().isMinimum() ? "at least " : "")
                    + Labels.number(layout.counted().partitions()));
        }
        if (type.is(SparkApi.DATASET)) {
            lines.add("Columns: " + columns(model.schemas().of(model.plans().held(data))));
            model.streams().source(data).ifPresent(read -> lines.add("It is a stream."));
        }
        return lines;
    }

    private static String rows(Rows rows) {
        String cause =
                rows.cause() == null ? "" : " (" + named(rows.cause().node().focus()) + ")";
        return switch (rows.size()) {
            case BOUNDED -> "limited by the code" + cause;
            case AGGREGATED -> "reduced, to a number that depends on the data" + cause;
            case UNKNOWN -> "unknown";
            case UNBOUNDED -> "as many as the source gives" + cause;
        };
    }

    private static String named(Span place) {
        return place.path().substring(place.path().lastIndexOf('/') + 1) + ":" + place.line();
    }

    private static String columns(Schema schema) {
        List<String> names = schema.names();
        if (schema.extent() == Schema.Extent.PARTIAL) {
            return names.isEmpty() ? "unknown" : listed(names, "") + ", and perhaps others";
        }
        return listed(names, "none with a written name")
                + (schema.first(Schema.Kind.GENERATED).isPresent() ? ", and some that Spark names" : "")
                + (schema.first(Schema.Kind.FOLDERS).isPresent() ? ", and any that the folders give" : "");
    }

    private static String listed(List<String> names, String none) {
        String shown = names.stream().limit(MAX_NAMES).collect(Collectors.joining(", "));
        return names.isEmpty()
                ? none
                : shown + (names.size() > MAX_NAMES ? " and " + (names.size() - MAX_NAMES) + " more" : "");
    }
}
