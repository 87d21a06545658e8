package dev.firebreak.internal.logs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.firebreak.internal.spark.runs.CallSite;
import dev.firebreak.internal.spark.runs.Figure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a stage's figures to the RDD steps in it: to the shuffle or the read that starts it, and to those that ran before. */
final class RddSteps {
    private static final int MAX_REMEMBERED = 100_000;

    /** One RDD of a stage. The log lists the last one first. */
    record Rdd(long id, @Nullable CallSite site, List<Long> parents, boolean isCached) {
        static List<Rdd> in(JsonNode stage) {
            return stage.path("RDD Info")
                    .valueStream()
                    .map(rdd -> new Rdd(
                            rdd.path("RDD ID").asLong(),
                            Sites.named(rdd.path("Callsite").asText()).orElse(null),
                            rdd.path("Parent IDs")
                                    .valueStream()
                                    .map(JsonNode::asLong)
                                    .toList(),
                            rdd.path("Storage Level").valueStream().anyMatch(JsonNode::asBoolean)))
                    .toList();
        }
    }

    private record Written(long bytes, boolean isWhole) {}

    private final Sites sites;

    /** For each RDD that has been computed, whether it was to be cached then. */
    private final Map<Long, Boolean> computed = RunTally.recent(MAX_REMEMBERED);

    private final Map<Long, Written> shuffles = RunTally.recent(MAX_REMEMBERED);

    RddSteps(Sites sites) {
        this.sites = sites;
    }

    /**
     * @param isOwn whether a call site is a step of the user's; in a query, most are Spark's own
     * @return whether a step has taken the stage
     */
    boolean credit(List<Rdd> listed, StageTally tally, Predicate<CallSite> isOwn, boolean isRetry, boolean isWhole) {
        List<Rdd> ran = thatRan(listed);
        Set<Long> inStage = listed.stream().map(Rdd::id).collect(Collectors.toSet());
        Set<CallSite> starts = new HashSet<>();
        Set<CallSite> repeated = new HashSet<>();
        boolean startsElsewhere = false;
        for (Rdd rdd : ran) {
            boolean isStart = rdd.parents().isEmpty() || !inStage.containsAll(rdd.parents());
            CallSite site = rdd.site() != null && isOwn.test(rdd.site()) ? rdd.site() : null;
            startsElsewhere |= isStart && site == null;
            if (computed.put(rdd.id(), rdd.isCached()) != null && !isRetry && site != null) {
                repeated.add(site);
            }
            if (isStart && site != null) {
                starts.add(site);
                takeShuffles(rdd, sites.at(site));
            }
        }
        repeated.forEach(site -> sites.at(site).add(Figure.REPEATED_MILLIS, tally.of(Figure.TASK_MILLIS)));
        if (!listed.isEmpty() && tally.resultBytes().isEmpty()) {
            shuffles.merge(
                    listed.get(0).id(),
                    new Written(tally.of(Figure.SHUFFLED_BYTES), isWhole),
                    (earlier, now) -> new Written(earlier.bytes() + now.bytes(), now.isWhole()));
        }
        if (starts.size() != 1 || startsElsewhere) {
            return false;
        }
        SiteTally start = sites.at(starts.iterator().next());
        Stream.of(Figure.TASK_MILLIS, Figure.SPILLED_BYTES, Figure.INPUT_BYTES)
                .forEach(figure -> start.add(figure, tally.of(figure)));
        tally.stage().ifPresent(start::add);
        if (!isWhole) {
            start.cutShort();
        }
        return true;
    }

    /** Later jobs read the same files, so a shuffle's bytes are taken once. */
    private void takeShuffles(Rdd reader, SiteTally site) {
        for (Long parent : reader.parents()) {
            Written written = shuffles.remove(parent);
            if (written != null) {
                site.add(Figure.SHUFFLED_BYTES, written.bytes());
            }
            if (written != null && !written.isWhole()) {
                site.cutShort();
            }
        }
    }

    /** A stage lists all that its last RDD is made from, also what a cache spares it. */
    private List<Rdd> thatRan(List<Rdd> listed) {
        Map<Long, Rdd> unvisited = new HashMap<>();
        listed.forEach(rdd -> unvisited.put(rdd.id(), rdd));
        List<Rdd> ran = new ArrayList<>();
        Deque<Long> pending =
                new ArrayDeque<>(listed.stream().limit(1).map(Rdd::id).toList());
        while (!pending.isEmpty()) {
            Rdd next = unvisited.remove(pending.pop());
            if (next != null && !(next.isCached() && computed.getOrDefault(next.id(), false))) {
                ran.add(next);
                pending.addAll(next.parents());
            }
        }
        return ran;
    }
}
