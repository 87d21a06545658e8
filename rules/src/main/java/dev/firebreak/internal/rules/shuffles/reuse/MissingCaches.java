package dev.firebreak.internal.rules.shuffles.reuse;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.jobs.Reuse;
import dev.firebreak.internal.spark.jobs.Reuses;
import dev.firebreak.internal.spark.jobs.Work;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weighs a file's reuses, and keeps one for each place where a change is needed. */
final class MissingCaches {
    private static final int MAX_OTHER_FILES = 6;
    private static final int FEW_ROUNDS = 3;

    /** The change that ends a repeat. */
    enum Remedy {
        CACHE,
        /** One of two jobs only gives a number for a log. */
        DROP_LOGGING,
        /** The very same question is asked twice. */
        KEEP_RESULT,
        /** Counts that one job could give. */
        COUNT_ONCE
    }

    /**
     * @param isCostly whether there is a sign that the repeat costs much
     * @param needless the job to drop, where that is the remedy
     */
    record MissingCache(Reuse reuse, boolean isCostly, Remedy remedy, Reuse.@Nullable Run needless) {}

    private final Flow flow;
    private final Reuses reuses;
    private final Map<Unit, List<Mend>> mendsByUnit = new HashMap<>();

    MissingCaches(Flow flow, Reuses reuses) {
        this.flow = flow;
        this.reuses = reuses;
    }

    List<MissingCache> in(Unit unit) {
        return reuses.in(unit).stream()
                .flatMap(reuse -> afterEarlierMends(reuse).stream())
                .toList();
    }

    /** What is left of a reuse once the caches that are missing further up, or under another name, are there. */
    private Optional<MissingCache> afterEarlierMends(Reuse reuse) {
        List<Site> own = originsOf(reuse);
        List<List<Mend>> around = unitsAround(reuse).map(this::mendsIn).toList();
        Predicate<Mend> isEarlier = mend -> mend.reuse().data() != reuse.data() && !yieldsTo(mend.reuse(), reuse);
        Work left = reuses.costs()
                .of(
                        own,
                        origin -> around.stream()
                                .anyMatch(mends -> mends.stream()
                                        .anyMatch(mend -> origin.mayBe(mend.origin()) && isEarlier.test(mend))));
        if (left.steps().equals(reuse.work().steps())
                || around.stream().allMatch(mends -> mends.stream().noneMatch(isEarlier))) {
            return Optional.of(weigh(reuse, reuse.work()));
        }
        return Optional.of(weigh(reuse, left)).filter(rest -> left.costly() != null);
    }

    /** One origin of data that is told to be cached. */
    private record Mend(Reuse reuse, Site origin) {}

    private List<Mend> mendsIn(Unit unit) {
        return mendsByUnit.computeIfAbsent(
                unit,
                key -> reuses.in(unit).stream()
                        .filter(this::needsCache)
                        .flatMap(reuse -> originsOf(reuse).stream().map(origin -> new Mend(reuse, origin)))
                        .toList());
    }

    private boolean needsCache(Reuse reuse) {
        MissingCache weighed = weigh(reuse, reuse.work());
        return weighed.isCostly() && weighed.remedy() == Remedy.CACHE;
    }

    /** Of two names for one dataset, the one nearest to where it is made is told to cache it. */
    private boolean yieldsTo(Reuse one, Reuse other) {
        List<Site> origins = originsOf(other);
        boolean isSameData =
                originsOf(one).stream().anyMatch(origin -> origins.stream().anyMatch(origin::mayBe));
        return isSameData
                && Comparator.comparing((Reuse reuse) -> isParameter(reuse.data()))
                                .thenComparing(reuse -> !isMadeInOwnMethod(reuse))
                                .thenComparing(reuse -> reuse.data().span().path())
                                .thenComparingInt(reuse -> reuse.data().span().start())
                                .compare(one, other)
                        > 0;
    }

    private static boolean isParameter(Node name) {
        return name instanceof Variable variable && variable.parameterIndex() >= 0;
    }

    private boolean isMadeInOwnMethod(Reuse reuse) {
        return originsOf(reuse).stream()
                .anyMatch(origin -> origin.node().methodAround() == reuse.data().methodAround());
    }

    private List<Site> originsOf(Reuse reuse) {
        return flow.origins().ofAll(reuse.runs().get(0).value());
    }

    /** Its own file, and those whose code leads to its steps. */
    private Stream<Unit> unitsAround(Reuse reuse) {
        Stream<Unit> others = Stream.concat(
                        originsOf(reuse).stream(), reuse.work().steps().stream().map(Operation::site))
                .map(site -> site.outermost().node().unit());
        return Stream.concat(Stream.of(reuse.data().unit()), others).distinct().limit(1 + MAX_OTHER_FILES);
    }

    private MissingCache weigh(Reuse reuse, Work work) {
        List<Reuse.Run> jobs = new ArrayList<>();
        reuse.runs().stream()
                .filter(run -> jobs.stream().noneMatch(run::isSameJob))
                .forEach(jobs::add);
        boolean readsAgain = !work.sources().isEmpty();
        boolean isCostly = work.costly() != null;
        if (reuse.loop() != null) {
            return new MissingCache(reuse, isCostly || (readsAgain(work) && isLong(reuse)), Remedy.CACHE, null);
        }
        List<Reuse.Run> logged = jobs.stream().filter(this::onlyFeedsLog).toList();
        if (jobs.size() == 2 && logged.size() == 1 && (isCostly || !isSameQuestion(jobs))) {
            return new MissingCache(reuse, isCostly, Remedy.DROP_LOGGING, logged.get(0));
        }
        if (isSameQuestion(jobs) && (jobs.size() == 2 || !isCostly)) {
            return new MissingCache(reuse, isCostly || readsAgain, Remedy.KEEP_RESULT, null);
        }
        // Unlike a table in a columnar format, an RDD is read whole for a count.
        boolean countsTwice = !isCostly
                && readsAgain
                && jobs.stream()
                                .filter(run ->
                                        run.action().is("count") && run.action().isOn(SparkApi.RDD))
                                .map(run -> run.action().call())
                                .distinct()
                                .count()
                        > 1;
        return new MissingCache(reuse, isCostly || countsTwice, countsTwice ? Remedy.COUNT_ONCE : Remedy.CACHE, null);
    }

    /** From a source, or from an RDD's shuffle files. */
    private static boolean readsAgain(Work work) {
        return !work.sources().isEmpty() || work.readsShuffle();
    }

    private boolean isLong(Reuse reuse) {
        return flow.loops().around(reuse.second().site(), reuse.data()).stream()
                .anyMatch(loop -> (loop.over() == null
                                        ? flow.loops().rounds(loop.site())
                                        : flow.constants().count(loop.over()))
                                .orElse(Long.MAX_VALUE)
                        > FEW_ROUNDS);
    }

    /** Whether {@code count} is called twice on the name itself. */
    private static boolean isSameQuestion(List<Reuse.Run> jobs) {
        return jobs.stream()
                        .filter(run ->
                                run.action().is("count") && run.action().call().receiver() == run.mention())
                        .count()
                > 1;
    }

    private boolean onlyFeedsLog(Reuse.Run run) {
        return run.action().is("count") && Logging.isAllThatUses(run.action().site(), flow);
    }
}
