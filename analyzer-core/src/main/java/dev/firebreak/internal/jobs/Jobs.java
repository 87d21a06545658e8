package dev.firebreak.internal.jobs;

import dev.firebreak.internal.flow.Calls;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.flow.Use;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.spark.Effect;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.Operations;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a dataset forward to the actions that compute it. */
public final class Jobs {
    private static final int MAX_STEPS = 200;

    /**
     * One action.
     *
     * @param peeks whether it stops after a few rows
     */
    public record Job(Operation action, boolean peeks) {}

    /** @param isComplete false where the data also goes somewhere that cannot be followed */
    public record Downstream(List<Job> jobs, boolean isComplete) {}

    private record Visit(Site data, boolean isLimited) {}

    private final Flow flow;
    private final Operations operations;

    public Jobs(Flow flow, Operations operations) {
        this.flow = flow;
        this.operations = operations;
    }

    public Downstream from(Site data) {
        List<Job> jobs = new ArrayList<>();
        List<Visit> pending = new ArrayList<>(List.of(new Visit(data, false)));
        Set<Site> seen = new HashSet<>();
        boolean isComplete = true;
        for (int i = 0; i < pending.size() && i < MAX_STEPS; i++) {
            Visit visit = pending.get(i);

            for (Use use : flow.uses().of(visit.data())) {
                Operation step = operations.consumer(use);
                if (step == null || step.has("names") || step.has("broadcasts")) {
                    isComplete &= use.role() == Use.Role.DISCARDED
                            || (step == null
                                    && use.role() == Use.Role.RECEIVER
                                    && use.consumer() instanceof Call asking
                                    && flow.symbols().signature(asking) != null
                                    // Its plan can be run without any action.
                                    && !asking.name().equals("queryExecution"));
                } else if (step.effect() == Effect.NONE) {
                    jobs.add(new Job(step, visit.isLimited() || step.has("peeks")));
                } else if (seen.add(step.site())) {
                    isComplete &= !step.has("feeds")
                            && !step.has("truncates")
                            && !step.is("randomSplit", "randomSplitAsList");
                    pending.add(
                            new Visit(step.site(), step.is("limit") || (visit.isLimited() && !step.has("shuffles"))));
                }
            }
        }
        return new Downstream(jobs.stream().distinct().toList(), isComplete && pending.size() <= MAX_STEPS);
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
        return (step != null && (step.has("caches") || step.has("truncates") || step.has("remembers")))
                || flow.uses().of(origin).stream()
                        .anyMatch(use -> use.role() == Use.Role.ARGUMENT
                                ? flow.symbols().hasTrait(use.consumer(), "literal")
                                        && isCachedAsElement(
                                                origin, use.consumer().unit())
                                : use.role() == Use.Role.RECEIVER
                                        && (flow.symbols().hasTrait(use.consumer(), "caches")
                                                || isCachedByName(use.site())
                                                || (flow.symbols().hasTrait(use.consumer(), "view")
                                                        && flow.symbols().hasTrait(use.consumer(), "keeps")
                                                        && isCached(use.site()))));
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
        String view = args.isEmpty() || !flow.symbols().hasTrait(naming.node(), "names")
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
                        && next.has("view")
                        && next.call() != step.call()
                        && SparkApi.isData(flow.symbols().typeOf(next.call()))
                        && step.location().isBefore(next.location())
                ? soleConsumer(next)
                : next;
    }
}
