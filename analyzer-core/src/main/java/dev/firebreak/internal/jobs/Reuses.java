package dev.firebreak.internal.jobs;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.flow.Definitions;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Loops;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.spark.Effect;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tree.Assign;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Routine;
import dev.firebreak.internal.tree.This;
import dev.firebreak.internal.tree.Unit;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the datasets that are computed more than once. */
public final class Reuses {
    /** So many records from the driver cost something to compute again. */
    private static final long MANY_RECORDS = 100_000;

    private static final int MAX_READS = 24;
    private static final int MAX_STEPS = 200;

    /**
     * A dataset that a later job computes again.
     *
     * @param first the job before it; null where a loop repeats the one job
     * @param place the second job, or what leads to it, in the variable's own file
     * @param work the steps that are repeated, the last first
     */
    public record Reuse(
            Variable data,
            @Nullable Operation first,
            Operation second,
            Node place,
            @Nullable Site loop,
            List<Operation> work) {
        /** Spark keeps an RDD's shuffle files, so what a second job costs after an aggregate depends on the number of keys. */
        public boolean onlyRereadsAggregate() {
            return first != null
                    && work.stream()
                            .limit(2)
                            .filter(step -> step.has("shuffles") || Operations.hasOtherInputs(step))
                            .findFirst()
                            .filter(step -> step.isOn(SparkApi.RDD)
                                    && (step.effect() == Effect.KEYS || step.effect() == Effect.DISTINCT))
                            .isPresent();
        }
    }

    private record Read(Call mention, List<Node> definitions, List<Jobs.Job> jobs) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Operations operations;
    private final Jobs jobs;

    public Reuses(Flow flow, Operations operations, Jobs jobs) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operations = operations;
        this.jobs = jobs;
    }

    public List<Reuse> in(Unit unit) {
        return in(unit, null);
    }

    /** One that runs a given step again, however cheap that is. An RDD's shuffle keeps what came before it. */
    public Optional<Reuse> repeating(Operation step, Unit unit) {
        return in(unit, step).stream()
                .filter(reuse -> reuse.work().stream()
                        .takeWhile(later -> later.call() != step.call())
                        .noneMatch(later -> later.has("shuffles") && later.isOn(SparkApi.RDD)))
                .findFirst();
    }

    private List<Reuse> in(Unit unit, @Nullable Operation wanted) {
        List<Reuse> found = new ArrayList<>();
        for (Node node : unit.descendants()) {
            if (node instanceof Variable variable
                    && SparkApi.mayNameData(variable.header().type())
                    && !variable.name().startsWith(Variable.SYNTHETIC)) {
                List<Call> reads = (variable.isField()
                                ? unit.mentions(variable.name()).stream()
                                        .filter(mention -> symbols.variable(mention) == variable)
                                        .map(Call.class::cast)
                                        .filter(read -> read.receiver() == null || read.receiver() instanceof This)
                                : variable.uses().stream())
                        .filter(read -> !(read.parent() instanceof Assign assign && assign.target() == read))
                        .limit(MAX_READS)
                        .toList();
                boolean mayRepeat = reads.size() > 1
                        || (reads.size() == 1
                                && (reads.get(0).routine() != variable.routine()
                                        || !flow.loops()
                                                .around(Site.anywhere(reads.get(0)), variable)
                                                .isEmpty()));
                if (mayRepeat && SparkApi.isData(symbols.libraryTypeOf(variable))) {
                    of(variable, reads, wanted).ifPresent(found::add);
                }
            }
        }
        return found;
    }

    private Optional<Reuse> of(Variable variable, List<Call> mentions, @Nullable Operation wanted) {
        List<Read> earlier = new ArrayList<>();
        Map<Call, List<Jobs.Job>> fed = new LinkedHashMap<>();
        mentions.forEach(mention -> fed.put(
                mention,
                jobs.from(Site.anywhere(mention)).jobs().stream()
                        .filter(job -> follows(mention, job) && !Paths.isForDebugging(placeOf(job), flow))
                        .toList()));
        fed.values().removeIf(List::isEmpty);
        if (fed.size() < 2
                && fed.keySet().stream()
                        .allMatch(mention -> flow.loops()
                                .around(Site.anywhere(mention), variable)
                                .isEmpty())) {
            return Optional.empty();
        }
        for (Call mention : fed.keySet()) {
            List<Operation> work = uncachedWork(Site.anywhere(mention), wanted);
            if (work.isEmpty()) {
                continue;
            }
            // A few rows are cheap to compute, unless a Dataset must repeat its shuffle for them.
            boolean peekingCosts = wanted == null
                    && work.stream()
                            .anyMatch(step ->
                                    step.has("shuffles") && !step.isOn(SparkApi.RDD) && !step.isOn(SparkApi.DSTREAM));
            Read read = new Read(
                    mention,
                    Definitions.reaching(mention, variable, flow.references().assignments(variable)),
                    requireNonNull(fed.get(mention)).stream()
                            .filter(job -> peekingCosts || !job.peeks())
                            .toList());
            Optional<Reuse> reuse = inLoop(variable, read, work)
                    .or(() -> earlier.stream()
                            .flatMap(other -> twice(variable, other, read, work).stream())
                            .findFirst());
            if (reuse.isPresent()) {
                return reuse;
            }
            earlier.add(read);
        }
        return Optional.empty();
    }

    private static Node placeOf(Jobs.Job job) {
        return job.action().site().outermost().node();
    }

    /** In the same method or in one that calls it. A job that only shares a field with it may never run. */
    private boolean follows(Call mention, Jobs.Job job) {
        Routine own = Paths.methodAround(mention);
        Routine other = Paths.methodAround(placeOf(job));
        return own == other
                || (own != null
                        && flow.references().callers(own).stream()
                                .anyMatch(caller -> Paths.methodAround(caller) == other));
    }

    private Optional<Reuse> inLoop(Variable variable, Read read, List<Operation> work) {
        for (Jobs.Job job : read.jobs()) {

            for (Loops.Repetition loop : flow.loops().around(job.action().site(), variable)) {
                Node repeated = loop.site().node();
                Site over = loop.over();
                boolean repeatsRead = read.mention().isWithin(repeated)
                        && (over == null || !read.mention().isWithin(over.node()));
                if (repeatsRead
                        && !Paths.isRetried(placeOf(job), repeated, symbols)
                        && read.definitions().stream().noneMatch(definition -> definition.isWithin(repeated))
                        && (over == null || flow.constants().count(over).orElse(2L) > 1)) {
                    return Optional.of(new Reuse(variable, null, job.action(), shown(read, job), loop.site(), work));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Reuse> twice(Variable variable, Read one, Read other, List<Operation> work) {
        if (Collections.disjoint(one.definitions(), other.definitions())
                || Paths.methodAround(one.mention()) != Paths.methodAround(other.mention())
                || Paths.areExclusive(one.mention(), other.mention(), flow)) {
            return Optional.empty();
        }
        for (Jobs.Job first : one.jobs()) {
            for (Jobs.Job second : other.jobs()) {
                boolean areShared = runs(other, first) && runs(one, second);
                if (!areShared
                        && !(first.peeks() && second.peeks())
                        && !first.action().equals(second.action())
                        && !Paths.areExclusive(placeOf(first), placeOf(second), flow)
                        && !Paths.areExclusive(one.mention(), placeOf(second), flow)
                        && !Paths.areExclusive(other.mention(), placeOf(first), flow)) {
                    Routine own = Paths.methodAround(one.mention());
                    boolean isSwapped = Paths.methodAround(placeOf(second)) == own
                            && (Paths.methodAround(placeOf(first)) != own
                                    || placeOf(second)
                                            .focus()
                                            .isBefore(placeOf(first).focus()));
                    return Optional.of(
                            isSwapped
                                    ? new Reuse(
                                            variable, second.action(), first.action(), shown(one, first), null, work)
                                    : new Reuse(
                                            variable,
                                            first.action(),
                                            second.action(),
                                            shown(other, second),
                                            null,
                                            work));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean runs(Read read, Jobs.Job job) {
        return read.jobs().stream().anyMatch(own -> own.action().equals(job.action()));
    }

    private static Node shown(Read read, Jobs.Job job) {
        return placeOf(job).unit() == read.mention().unit() ? placeOf(job) : read.mention();
    }

    /** The steps back to the nearest caches and sources; empty where they cost little. */
    private List<Operation> uncachedWork(Site data, @Nullable Operation wanted) {
        List<Site> pending = new ArrayList<>(flow.origins().of(data));
        if (pending.stream().anyMatch(jobs::isCached)) {
            return List.of();
        }
        Set<Site> seen = new HashSet<>(pending);
        List<Operation> work = new ArrayList<>();
        List<Site> starts = new ArrayList<>();
        boolean meetsCache = false;
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            Operation step = operations.at(pending.get(i));
            if (jobs.isCached(pending.get(i))) {
                meetsCache = true;
                continue;
            }
            List<Site> inputs = step != null ? operations.inputs(step) : operations.feeding(pending.get(i));
            if (inputs.isEmpty()) {
                starts.add(pending.get(i));
            }
            if (step != null && (computes(step) || (wanted != null && step.call() == wanted.call()))) {
                work.add(step);
            }
            flow.origins().ofAll(inputs).stream().filter(seen::add).forEach(pending::add);
        }
        if (wanted != null) {
            return work.stream().anyMatch(step -> step.call() == wanted.call()) ? work : List.of();
        }
        boolean readsAgain =
                !work.isEmpty() && starts.stream().anyMatch(start -> !isSmallAndLocal(operations.at(start)));
        return readsAgain || (meetsCache && work.stream().anyMatch(step -> step.has("shuffles"))) ? work : List.of();
    }

    private boolean isSmallAndLocal(@Nullable Operation start) {
        if (start == null || start.isSource() || start.is("range")) {
            return false;
        }
        Site given = start.args().isEmpty() || start.is("toDF", "toDS")
                ? start.input()
                : start.args().get(0);
        return start.args().isEmpty()
                || flow.constants()
                        .count(given)
                        .map(count -> count < MANY_RECORDS)
                        .orElseGet(() ->
                                flow.contents().of(given).stream().allMatch(supply -> isShortRange(supply.site())));
    }

    private boolean isShortRange(Site range) {
        return range.node() instanceof Call call
                && symbols.typeOf(call).simpleName().equals("Range")
                && flow.constants()
                        .count(range)
                        .filter(count -> count * count < MANY_RECORDS)
                        .isPresent();
    }

    private static boolean computes(Operation step) {
        return step.has("task")
                || step.has("shuffles")
                || step.effect() == Effect.JOIN
                || step.effect() == Effect.FILTER
                || step.is("withColumn", "withColumns", "agg", "pipe");
    }
}
