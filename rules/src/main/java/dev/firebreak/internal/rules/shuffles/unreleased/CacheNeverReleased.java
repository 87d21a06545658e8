package dev.firebreak.internal.rules.shuffles.unreleased;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.Comparator;
import java.util.List;

/** Each round of a long loop or a stream caches a new Dataset, and none releases it. */
public final class CacheNeverReleased extends BuiltInRule {
    public CacheNeverReleased() {
        super("cache-never-released", Level.WARNING, Concern.MEMORY);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation cache : model.operations()) {
            if (cache.has(SparkTrait.CACHES) && cache.isOn(SparkApi.DATASET)) {
                List<Round> rounds = new RoundFinder(model.flow()).leadingTo(cache.call());
                rounds.stream()
                        .sorted(Comparator.comparing(Round::kind))
                        .filter(round -> new CacheLife(round, model).piles(cache.call()))
                        .findFirst()
                        .ifPresent(round -> report(cache, round, findings));
            }
        }
    }

    private static String roundOf(Round round) {
        return round.kind() == Round.Kind.RECURSION ? "level of the recursion" : "round of the loop";
    }

    private static void report(Operation cache, Round round, Drafts findings) {
        boolean isStream = round.kind() == Round.Kind.STREAM;
        findings.report(
                        round.kind() == Round.Kind.LIST ? Level.NOTE : Level.WARNING,
                        cache.location(),
                        "Each " + (isStream ? "batch of the stream" : roundOf(round))
                                + " caches a new Dataset here, and none releases it. Spark keeps every one of them,"
                                + " in memory or on disk, until the application ends.")
                .evidence(round.driver(), isStream ? "this runs it for each batch" : "this repeats it")
                .advice(
                        "Call `unpersist()` on it after the last action that reads it. If the next round is computed from it,"
                                + " keep it in a variable, and release it once an action has filled the next round's cache.");
    }
}
