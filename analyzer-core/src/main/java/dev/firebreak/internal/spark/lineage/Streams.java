package dev.firebreak.internal.spark.lineage;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Tells whether a Dataset is a stream, and which watermarks it has. */
public final class Streams {
    private static final int MAX_STEPS = 2000;
    private static final String READER = "SqlReader";
    private static final Set<String> DATASET_STEPS =
            Set.of(SparkApi.DATASET, SparkApi.TYPED_GROUPS, "RowGroups", "SqlHelpers");

    /**
     * The watermarks on any path to a Dataset.
     *
     * @param isComplete false where a step is out of sight, which may set another
     */
    public record Watermarks(List<Operation> steps, boolean isComplete) {
        public boolean areAbsent() {
            return isComplete && steps.isEmpty();
        }
    }

    private final Flow flow;
    private final Operations operations;

    public Streams(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    /** Whether some path or some caller makes it a stream. */
    public boolean mayBeStream(Site data) {
        return lineage(data).stream().anyMatch(this::readsStream);
    }

    /** The nearest streaming read of a Dataset that is a stream on every path; else empty. */
    public Optional<Site> source(Site data) {
        List<Site> streams = new ArrayList<>(lineage(data));
        // Striking out what is no stream, and not adding what is, keeps a stream that a loop builds on.
        Set<Site> left = new HashSet<>(streams);
        while (streams.removeIf(
                origin -> !readsStream(origin) && inputs(origin).stream().noneMatch(input -> areAmong(input, left)))) {
            left.retainAll(new HashSet<>(streams));
        }
        return areAmong(flow.origins().of(data), left)
                ? streams.stream().filter(this::readsStream).findFirst()
                : Optional.empty();
    }

    public Watermarks watermarks(Site data) {
        List<Site> lineage = lineage(data);
        return new Watermarks(
                steps(data).stream().filter(step -> step.is("withWatermark")).toList(),
                lineage.size() < MAX_STEPS && lineage.stream().allMatch(origin -> isInSight(origin, data)));
    }

    /** The operations that make a Dataset, nearest first. */
    public List<Operation> steps(Site data) {
        return lineage(data).stream()
                .map(operations::at)
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * For each Dataset that goes into an origin's query plan, the origins that it can have. The batch that {@code
     * foreachBatch} hands out has a plan of its own, and so has what is made of an RDD.
     */
    public List<List<Site>> inputs(Site origin) {
        Operation step = operations.at(origin);
        if (step == null) {
            List<Site> fed = operations.feeding(origin);
            return fed.isEmpty() ? List.of() : List.of(flow.origins().ofAll(fed));
        }
        if (!continuesPlan(step)) {
            return List.of();
        }
        if (step.effect() == Effect.RESULT) {
            return List.of(flow.origins().ofAll(operations.results(step)));
        }
        List<Site> inputs = new ArrayList<>(List.of(step.input()));
        if (Operations.hasOtherInputs(step) && !step.args().isEmpty()) {
            inputs.add(step.args().get(0));
        }
        return inputs.stream().map(flow.origins()::of).toList();
    }

    private static boolean continuesPlan(Operation step) {
        if (step.effect() == Effect.GIVEN) {
            return step.is("broadcast");
        }
        return DATASET_STEPS.contains(step.signature().family())
                && step.effect() != Effect.NONE
                && !step.is("writeStream", "rdd", "javaRDD", "toJavaRDD");
    }

    private List<Site> lineage(Site data) {
        List<Site> found = new ArrayList<>(flow.origins().of(data));
        Set<Site> seen = new HashSet<>(found);
        for (int i = 0; i < found.size() && found.size() < MAX_STEPS; i++) {
            inputs(found.get(i)).stream()
                    .flatMap(List::stream)
                    .filter(seen::add)
                    .forEach(found::add);
        }
        return found;
    }

    private static boolean areAmong(List<Site> origins, Set<Site> streams) {
        return !origins.isEmpty() && streams.containsAll(origins);
    }

    private boolean readsStream(Site origin) {
        Operation step = operations.at(origin);
        return step != null && step.isOn(READER) && isStreamReader(step.input(), new HashSet<>());
    }

    private boolean isStreamReader(Site reader, Set<Site> seen) {
        List<Site> origins = flow.origins().of(reader);
        return !origins.isEmpty()
                && origins.stream().allMatch(origin -> !seen.add(origin) || setsUpStream(origin, seen));
    }

    private boolean setsUpStream(Site origin, Set<Site> seen) {
        Signature row = flow.symbols().signature(origin.node());
        if (row == null) {
            return false;
        }
        return row.family().equals(READER)
                ? isStreamReader(new Operation(origin, row).input(), seen)
                : row.name().equals("readStream");
    }

    private boolean isInSight(Site origin, Site data) {
        List<List<Site>> inputs = inputs(origin);
        if (!inputs.isEmpty()) {
            return inputs.stream().noneMatch(List::isEmpty);
        }
        Operation step = operations.at(origin);
        if (step == null) {
            return false;
        }
        return switch (step.effect()) {
            case SOURCE, PARSED, LOCAL -> true;
            case GIVEN -> step.isOn(SparkApi.SESSION);
            case TABLE ->
                !mayBeView(step, step.call().unit())
                        && !mayBeView(step, data.node().unit());
            default -> step.isOn(SparkApi.RDD);
        };
    }

    /** A temporary view hands on the watermark of the stream behind it. */
    private boolean mayBeView(Operation read, Unit unit) {
        Optional<String> table = name(read);
        return operations.in(unit).stream()
                .filter(step -> step.has(SparkTrait.NAMES))
                .map(this::name)
                .anyMatch(
                        view -> view.isEmpty() || table.isEmpty() || table.get().endsWith(view.get()));
    }

    /** The column of a watermark, or the name of a table or view, in lower case. */
    public Optional<String> name(Operation step) {
        return step.args().stream()
                .findFirst()
                .flatMap(flow.constants()::text)
                .filter(text -> !text.contains(Constants.HOLE))
                .map(text -> text.toLowerCase(Locale.ROOT));
    }
}
