package dev.firebreak.internal.spark.jobs;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.lineage.Purpose;
import dev.firebreak.internal.spark.lineage.Purposes;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out what it costs to compute a dataset once more. */
public final class Costs {
    private static final int MAX_STEPS = 200;

    /** A function that makes this many calls does real work, and does not just pick or rearrange fields. */
    private static final int CALLS_OF_HEAVY_FUNCTION = 20;

    private static final Set<String> TEXT_FORMATS = Texts.wordSet("csv json xml");
    private static final Set<String> PARSING_COLUMNS =
            Texts.wordSet("from_json from_csv from_xml from_avro from_protobuf");
    private static final Set<String> PLUMBING = Texts.wordSet("hasNext next iterator concat asScala asJava datum copy");
    private static final Set<String> UDF_CALLS = Texts.wordSet("callUDF call_udf udf");

    /** @param isKept whether a later RDD shuffle keeps the result, so that no job runs this step again */
    private record Visit(Site origin, boolean isKept) {}

    private final Flow flow;
    private final Operations operations;
    private final Jobs jobs;
    private final Plans plans;
    private final Purposes purposes;

    public Costs(Flow flow, Operations operations, Jobs jobs, Plans plans, Purposes purposes) {
        this.plans = plans;
        this.flow = flow;
        this.operations = operations;
        this.jobs = jobs;
        this.purposes = purposes;
    }

    /** @param mended the datasets to take for cached, though they are not */
    public Work of(List<Site> data, Predicate<Site> mended) {
        List<Site> origins = flow.origins().ofAll(data);
        if (origins.stream().anyMatch(jobs::isCached)) {
            return Work.NONE;
        }
        List<Operation> steps = new ArrayList<>();
        List<Operation> repeated = new ArrayList<>();
        boolean readsAgain = false;
        for (Visit visit : lineage(origins, mended)) {
            Operation step = operations.at(visit.origin());
            readsAgain |= step == null ? operations.feeding(visit.origin()).isEmpty() : isStart(step);
            if (step != null && computes(step)) {
                steps.add(step);
            }
            if (step != null && !visit.isKept()) {
                repeated.add(step);
            }
        }
        Work.Costly costly = steps.isEmpty() ? null : costliest(repeated, readsAgain, mended);
        boolean isTrifle = costly == null
                && (purposes.ofAll(data).isFromDriver()
                        || (!readsAgain && steps.stream().noneMatch(step -> step.has(SparkTrait.SHUFFLES))));
        return isTrifle
                ? Work.NONE
                : new Work(
                        steps,
                        costly,
                        repeated.stream()
                                .filter(step -> step.isSource()
                                        && !purposes.of(step.site()).isSlight())
                                .toList());
    }

    /** The steps from a dataset back to a given one, however little they cost; none where it is not run again. */
    Work through(Operation wanted, List<Site> data) {
        List<Site> origins = flow.origins().ofAll(data);
        List<Operation> steps = origins.stream().anyMatch(jobs::isCached)
                ? List.of()
                : lineage(origins, origin -> false).stream()
                        .filter(visit -> !visit.isKept() && visit.origin().node() == wanted.call())
                        .map(visit -> wanted)
                        .limit(1)
                        .toList();
        return new Work(steps, null, List.of());
    }

    private List<Visit> lineage(List<Site> origins, Predicate<Site> mended) {
        List<Visit> visits = new ArrayList<>();
        Set<Site> seen = new HashSet<>();
        Deque<Visit> pending = new ArrayDeque<>();
        origins.forEach(origin -> pending.add(new Visit(origin, false)));
        while (!pending.isEmpty() && visits.size() < MAX_STEPS) {
            Visit visit = pending.remove();
            if (seen.add(visit.origin()) && !mended.test(visit.origin()) && !jobs.isCached(visit.origin())) {
                visits.add(visit);
                Operation step = operations.at(visit.origin());
                boolean isKept = visit.isKept() || (step != null && keepsItsInput(step));
                flow.origins()
                        .ofAll(step != null ? operations.inputs(step) : operations.feeding(visit.origin()))
                        .forEach(input -> pending.add(new Visit(input, isKept)));
            }
        }
        return visits;
    }

    private static boolean keepsItsInput(Operation step) {
        return step.has(SparkTrait.SHUFFLES) && step.isOn(SparkApi.RDD);
    }

    private boolean isStart(Operation step) {
        return operations.inputs(step).isEmpty();
    }

    private boolean computes(Operation step) {
        return step.has(SparkTrait.TASK)
                || step.has(SparkTrait.SHUFFLES)
                || step.effect() == Effect.JOIN
                || step.effect() == Effect.FILTER
                || step.is("withColumn", "withColumns", "agg", "pipe")
                || purposes.isReshapingQuery(step)
                || (step.effect() == Effect.SELECT && ofColumns(step) != null);
    }

    private Work.@Nullable Costly costliest(List<Operation> repeated, boolean readsAgain, Predicate<Site> mended) {
        // Where the records come from a cache or from a shuffle's files, they have been parsed already.
        boolean startsFromSource =
                readsAgain && repeated.stream().noneMatch(Costs::keepsItsInput) && !readsOwnFiles(repeated);
        List<Work.Costly> costly = new ArrayList<>();
        long stepsAfter = 0;
        for (int i = 0; i < repeated.size() && costly.size() < 2; i++) {
            Operation step = repeated.get(i);
            String kind = kindOf(step, startsFromSource, stepsAfter);
            if (kind != null) {
                costly.add(new Work.Costly(step, kind));
            }
            stepsAfter += step.has(SparkTrait.TASK) ? 1 : 0;
        }
        // Whoever cached both sides of a lone join has dealt with the bulk. A cache that is only advised shows no such
        // choice.
        boolean isLastStep = !readsAgain
                && costly.size() == 1
                && costly.get(0).kind().equals("join")
                && repeated.stream()
                        .flatMap(step -> flow.origins().ofAll(operations.inputs(step)).stream())
                        .noneMatch(mended);
        return costly.isEmpty() || isLastStep ? null : costly.get(0);
    }

    /** Whoever writes records and reads them straight back has chosen those files as the cache. */
    private boolean readsOwnFiles(List<Operation> steps) {
        List<Operation> starts = steps.stream().filter(this::isStart).toList();
        return !starts.isEmpty() && starts.stream().allMatch(this::followsItsWrite);
    }

    private boolean followsItsWrite(Operation read) {
        return read.isSource()
                && !read.args().isEmpty()
                && operations.in(read.call().unit()).stream()
                        .filter(write -> write.call().routine() == read.call().routine())
                        .filter(write ->
                                write.has(SparkTrait.ACTION) && !write.args().isEmpty())
                        .anyMatch(write -> write.location().isBefore(read.location())
                                && pathOf(write).equals(pathOf(read)));
    }

    private static String pathOf(Operation step) {
        return step.call().args().get(0).span().text();
    }

    private @Nullable String kindOf(Operation step, boolean startsFromSource, long stepsAfter) {
        Purpose inputs = purposes.ofInputs(step);
        if (step.has(SparkTrait.TASK) && !step.has(SparkTrait.SHUFFLES)) {
            return ofFunction(step, inputs, startsFromSource);
        }
        if (inputs.isSlight()) {
            return null;
        }
        if (step.isSource()) {
            return ofSource(step);
        }
        if (step.effect() == Effect.JOIN || step.is("except", "exceptAll", "intersect", "intersectAll")) {
            return "join";
        }
        if (step.isOn(SparkApi.RDD)) {
            return step.is("pipe") || (step.is("distinct") && stepsAfter > 1) ? "step" : null;
        }
        if (step.has(SparkTrait.SHUFFLES) || step.is("agg")) {
            return step.effect() == Effect.SAME ? "shuffle" : "aggregate";
        }
        return ofColumns(step);
    }

    private @Nullable String ofSource(Operation source) {
        if (purposes.isReshapingQuery(source)) {
            return "query";
        }
        Set<String> formats = purposes.formatsOf(source);
        if (formats.contains("jdbc")) {
            return "database query";
        }
        return Collections.disjoint(formats, TEXT_FORMATS) ? null : "parsing";
    }

    private @Nullable String ofFunction(Operation step, Purpose inputs, boolean startsFromSource) {
        if (step.effect() == Effect.FILTER && operations.functions(step).isEmpty()) {
            return inputs.isSlight() ? null : ofColumns(step);
        }
        if (inputs.isSlight() && inputs != Purpose.DRIVER_MADE) {
            return null;
        }
        List<Frame> functions = operations.callbacks(step);
        long calls = Reachable.from(
                        functions.stream()
                                .flatMap(function -> Reachable.body(function).stream())
                                .toList(),
                        flow,
                        node -> false)
                .stream()
                .filter(this::doesWork)
                .count();
        boolean makesRecords = step.effect() != Effect.FILTER && !step.is("keyBy");
        if (makesRecords && calls >= CALLS_OF_HEAVY_FUNCTION) {
            return "function";
        }
        boolean parses = makesRecords && startsFromSource && (calls > 0 || functions.isEmpty());
        return parses && !inputs.isSlight() ? "function" : null;
    }

    /** All but names, getters, tuples and operators. */
    private boolean doesWork(Site site) {
        if (!(site.node() instanceof Call call)) {
            return false;
        }
        Signature row = flow.symbols().signature(call);
        boolean picks = row != null
                && (row.has(MethodTrait.PART)
                        || row.has(MethodTrait.TUPLE)
                        || row.family().equals("SqlRow"));
        if (picks || call.style() == Call.Style.PATTERN || call.style() == Call.Style.BUILT_IN) {
            return false;
        }
        String name = call.name();
        boolean soundsLikeWork =
                Character.isLetter(name.charAt(0)) && !name.startsWith("get") && !PLUMBING.contains(name);
        boolean isInvoked = call.receiver() != null || call.style() == Call.Style.INVOKE;
        return soundsLikeWork && isInvoked && flow.symbols().variable(call) == null;
    }

    private @Nullable String ofColumns(Operation step) {
        if (!step.isOn(SparkApi.DATASET)) {
            return null;
        }
        for (Expr output : plans.of(step).expressions()) {
            for (Expr part : output.parts()) {
                String function = functionOf(part);
                if (part instanceof Expr.Window) {
                    return "window";
                } else if (function.contains("explode")) {
                    return "explode";
                } else if (PARSING_COLUMNS.contains(function)) {
                    return "parsing";
                } else if (function.equals(Functions.UDF) || UDF_CALLS.contains(function)) {
                    return "UDF";
                }
            }
        }
        return null;
    }

    /** The functions of other libraries, such as {@code from_avro}, go by the name that is written. */
    private static String functionOf(Expr part) {
        if (part instanceof Expr.Apply call) {
            return call.function();
        }
        return part instanceof Expr.Unknown && part.position().site().node() instanceof Call call ? call.name() : "";
    }
}
