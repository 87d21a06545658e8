package dev.firebreak.internal.spark.jobs;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Holders;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a dataset forward to the actions that compute it. */
public final class Jobs {
    private static final int MAX_STEPS = 200;

    /**
     * One action.
     *
     * @param peeks whether it stops after a few rows
     * @param entry where the action runs for each dataset of a collection, the one that leads to it
     */
    public record Job(
            Operation action, boolean peeks, @Nullable Node entry) {
        /** The action, or the call that leads to it from the code that is being read. */
        Node place() {
            return action.site().outermost().node();
        }
    }

    /**
     * @param caches the later steps that cache what is made of the data
     * @param isComplete false where the data also goes somewhere that cannot be followed
     */
    public record Downstream(List<Job> jobs, List<Operation> caches, boolean isComplete) {
        /** Nobody caches what no job reads, so a cache stands for the job that is out of sight. */
        List<Job> seenOrImplied(Predicate<Job> counts) {
            List<Job> seen = jobs.stream().filter(counts).toList();
            return isComplete || !seen.isEmpty()
                    ? seen
                    : caches.stream()
                            .map(cache -> new Job(cache, false, null))
                            .filter(counts)
                            .limit(1)
                            .toList();
        }
    }

    /** How many of the rows the steps so far let an action read. */
    private enum Demand {
        /** As many as it wants. */
        OPEN,
        FIRST_ROWS,
        ALL
    }

    private record Visit(
            Holders.Trail trail, Demand demand, @Nullable Node entry) {}

    private record Passage(Site step, @Nullable Node entry) {}

    private final Flow flow;
    private final Operations operations;

    public Jobs(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    public Downstream from(Site data) {
        return along(flow.holders().of(data));
    }

    Downstream along(Holders.Trail start) {
        List<Job> jobs = new ArrayList<>();
        List<Operation> caches = new ArrayList<>();
        List<Visit> pending = new ArrayList<>(List.of(new Visit(start, Demand.OPEN, null)));
        Set<Passage> seen = new HashSet<>();
        boolean isComplete = true;
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            Visit visit = pending.get(i);
            isComplete &= visit.trail().isWhole();
            for (Holders.Reached reached : visit.trail().uses()) {
                Operation step = operations.consumer(reached.use());
                Node entry = reached.entry() != null ? reached.entry() : visit.entry();
                if (step == null || step.has(SparkTrait.NAMES) || step.has(SparkTrait.BROADCASTS)) {
                    isComplete &= startsNoJob(reached.use(), step);
                } else if (step.effect() == Effect.NONE || step.has(SparkTrait.ACTION)) {
                    jobOf(step, visit.demand(), entry).ifPresent(jobs::add);
                } else if (seen.add(new Passage(step.site(), entry))) {
                    isComplete &= !step.has(SparkTrait.FEEDS)
                            && !step.has(SparkTrait.TRUNCATES)
                            && !step.is("randomSplit", "randomSplitAsList");
                    if (step.has(SparkTrait.CACHES)) {
                        caches.add(step);
                    }
                    pending.add(new Visit(flow.holders().of(step.site()), after(step, visit.demand()), entry));
                }
            }
        }
        return new Downstream(jobs.stream().distinct().toList(), caches, isComplete && pending.size() <= MAX_STEPS);
    }

    private boolean startsNoJob(Use use, @Nullable Operation step) {
        return use.role() == Use.Role.DISCARDED
                || (step == null
                        && use.role() == Use.Role.RECEIVER
                        && use.consumer() instanceof Call asking
                        && flow.symbols().signature(asking) != null
                        // Its plan can be run without any action.
                        && !asking.name().equals("queryExecution"));
    }

    /** The first step that limits or needs all the rows settles it for those after it. */
    private Demand after(Operation step, Demand before) {
        if (before != Demand.OPEN) {
            return before;
        }
        if (step.is("limit") || (step.has(SparkTrait.PARTITION) && takesOnlyFirstRecords(step))) {
            return Demand.FIRST_ROWS;
        }
        return step.has(SparkTrait.SHUFFLES) || step.effect() == Effect.LIMIT ? Demand.ALL : Demand.OPEN;
    }

    private Optional<Job> jobOf(Operation action, Demand demand, @Nullable Node entry) {
        if (demand == Demand.OPEN
                && action.has(SparkTrait.PARTITION)
                && recordReads(action).equals(Optional.of(List.of()))) {
            return Optional.empty();
        }
        boolean peeks = demand == Demand.FIRST_ROWS || (demand == Demand.OPEN && action.has(SparkTrait.PEEKS));
        boolean runsForEach = !flow.loops().around(action.site(), null).isEmpty();
        return Optional.of(new Job(action, peeks, runsForEach ? entry : null));
    }

    private boolean takesOnlyFirstRecords(Operation step) {
        return recordReads(step)
                .filter(reads -> reads.stream()
                        .allMatch(read -> read.parent() instanceof Call taking
                                && taking.receiver() == read
                                && List.of("next", "hasNext", "take", "isEmpty", "nonEmpty")
                                        .contains(taking.name())
                                && flow.loops()
                                        .around(Site.anywhere(read), read.local())
                                        .isEmpty()
                                && read.routine()
                                        == requireNonNull(read.local()).routine()))
                .isPresent();
    }

    /** The mentions of a partition's iterator in a step's function; empty where that is not in sight. */
    private Optional<List<Call>> recordReads(Operation step) {
        List<Frame> functions = operations.callbacks(step);
        List<Variable> parameters =
                functions.size() == 1 ? functions.get(0).routine().parameters() : List.of();
        return parameters.isEmpty() || step.is("zipPartitions")
                ? Optional.empty()
                : Optional.of(parameters.get(parameters.size() - 1).uses());
    }

    /** Whether an action, or a call that leads to it, runs only under a flag for debugging. */
    public boolean isForDebugging(Operation action) {
        return isForDebugging(action.site());
    }

    public boolean isForDebugging(Site code) {
        return code.chain().stream().anyMatch(site -> Paths.isForDebugging(site.node(), flow));
    }

    /** Whether the dataset that an expression makes is cached, by that step or by a call on it anywhere. */
    public boolean isCached(Site origin) {
        Operation step = operations.at(origin);
        if (step != null
                && step.is("setName")
                && flow.origins().of(step.input()).stream()
                        .anyMatch(named -> named.node().focus().isBefore(step.location()) && isCached(named))) {
            return true;
        }
        boolean storesItself = step != null
                && (step.has(SparkTrait.CACHES) || step.has(SparkTrait.TRUNCATES) || step.has(SparkTrait.REMEMBERS));
        return storesItself || everyUseOf(origin).anyMatch(use -> caches(use, origin));
    }

    private boolean caches(Use use, Site origin) {
        Symbols symbols = flow.symbols();
        Node consumer = use.consumer();
        if (use.role() == Use.Role.ARGUMENT) {
            return symbols.hasTrait(consumer, MethodTrait.LITERAL) && isCachedAsElement(origin, consumer.unit());
        }
        if (use.role() != Use.Role.RECEIVER) {
            return false;
        }
        if (symbols.hasTrait(consumer, SparkTrait.CACHES) || isCachedByName(use.site())) {
            return true;
        }
        boolean isSameData =
                symbols.hasTrait(consumer, SparkTrait.VIEW) && symbols.hasTrait(consumer, SparkTrait.KEEPS);
        return isSameData && isCached(use.site());
    }

    /** A class that holds many datasets in turn, as a wrapper does, is followed object by object only. */
    private Stream<Use> everyUseOf(Site data) {
        return Stream.concat(
                flow.uses().of(data).stream().filter(use -> {
                    ClassDecl user = use.consumer().enclosingClass();
                    return user == null || !SparkApi.FRAMEWORK.isMirroredBy(user);
                }),
                flow.holders().of(data).uses().stream().map(Holders.Reached::use));
    }

    /** As in {@code Seq(a, b).foreach(_.cache())}. */
    private boolean isCachedAsElement(Site origin, Unit unit) {
        return Stream.of("cache", "persist")
                .flatMap(name -> unit.mentions(name).stream())
                .anyMatch(mention -> mention instanceof Call call
                        && call.receiver() != null
                        && (call.style() == Call.Style.REFERENCE
                                || flow.origins().of(Site.anywhere(call.receiver())).stream()
                                        .anyMatch(origin::mayBe)));
    }

    /** As a view is by {@code cacheTable} or SQL's {@code CACHE TABLE}. */
    private boolean isCachedByName(Site naming) {
        List<Node> args = Calls.written(naming.node()).values();
        String view = args.isEmpty() || !flow.symbols().hasTrait(naming.node(), SparkTrait.NAMES)
                ? ""
                : flow.constants().text(naming.at(args.get(0))).orElse("").toLowerCase(Locale.ROOT);
        return !view.isEmpty()
                && Stream.of("cacheTable", "sql")
                        .flatMap(name -> naming.node().unit().mentions(name).stream())
                        .flatMap(call -> Calls.written(call).values().stream().limit(1))
                        .map(text -> Texts.words(flow.constants()
                                .text(Site.anywhere(text))
                                .orElse("")
                                .toLowerCase(Locale.ROOT)))
                        .anyMatch(words -> words.contains(view)
                                && (words.size() == 1 || words.get(0).equals("cache")));
    }

    /** Whether an action fills or reads a cache of the very dataset that it is called on. */
    public boolean runsOnCache(Operation action) {
        return flow.origins().of(action.input()).stream()
                .anyMatch(origin -> isCached(origin)
                        || flow.origins().ofAll(operations.feeding(origin)).stream()
                                .anyMatch(this::isCached));
    }

    /** The first of the driver's reads that comes before any job has computed a step. */
    public Optional<Site> firstUncomputed(Operation operation, List<Site> reads) {
        List<Operation> runners = operations.running(operation);
        if (runners.size() != 1
                || (operation.is("register")
                        && !operation.call().unit().mentions("sql").isEmpty())) {
            return Optional.empty();
        }
        Operation step = runners.get(0);
        Downstream downstream = from(step.site());
        return reads.stream()
                .filter(read -> {
                    Node place = read.outermost().node();
                    return downstream.isComplete()
                            && place.routine() == step.call().routine()
                            && step.location().isBefore(place.focus())
                            && flow.loops().around(read, null).isEmpty()
                            && downstream.jobs().stream()
                                    .map(job -> job.action().site().outermost().node())
                                    .allMatch(job -> job.routine() == place.routine()
                                            && place.focus().isBefore(job.focus()));
                })
                .findFirst();
    }

    /** The one step that takes a dataset, past mere conversions; else null. */
    public @Nullable Operation soleConsumer(Operation step) {
        List<Use> uses = flow.uses().of(step.site());
        Operation next = uses.size() == 1 ? operations.consumer(uses.get(0)) : null;
        return next != null
                        && next.has(SparkTrait.VIEW)
                        && next.call() != step.call()
                        && SparkApi.isData(flow.symbols().typeOf(next.call()))
                        && step.location().isBefore(next.location())
                ? soleConsumer(next)
                : next;
    }
}
