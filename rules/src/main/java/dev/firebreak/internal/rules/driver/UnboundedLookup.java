package dev.firebreak.internal.rules.driver;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.Location;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkData;
import dev.firebreak.api.SparkFile;
import java.util.Optional;

/** {@code lookup} scans everything, runs a job each time round a loop, or fetches a key's values however many. */
public final class UnboundedLookup extends DocumentedRule {
    public UnboundedLookup() {
        super("unbounded-lookup", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public void check(SparkFile file, Findings findings) {
        for (SparkCall call : file.calls()) {
            if (call.method().equals("lookup")) {
                call.inputs().stream()
                        .filter(data -> !data.isDriverMade())
                        .forEach(data -> check(call, data, findings));
            }
        }
    }

    private static void check(SparkCall lookup, SparkData data, Findings findings) {
        Optional<Location> loop = lookup.loop();
        if (loop.isPresent()) {
            findings.report(
                            Level.WARNING,
                            lookup.location(),
                            "`lookup` starts a Spark job on " + data.label() + " each time round the loop.")
                    .evidence(loop.get(), "this repeats it")
                    .advice(
                            "Fetch all the keys in one job, with a `filter` on a set of them or a `join`; or `collectAsMap` once if the data is small.");
        } else if (data.size() != SparkCall.Size.BOUNDED) {
            checkSingle(lookup, data, findings);
        }
    }

    private static void checkSingle(SparkCall lookup, SparkData data, Findings findings) {
        if (data.partitioner() == SparkData.Partitioner.NONE && data.source().isPresent()) {
            findings.report(
                            Level.WARNING,
                            lookup.location(),
                            "`lookup` scans every partition of " + data.label()
                                    + ", which has no partitioner, and brings all the key's values to the driver.")
                    .evidence(data.source().get(), "the data comes from this source")
                    .advice(
                            "Use `partitionBy` or `reduceByKey` first and cache the result, so that one partition is read; or `filter` and `take(n)`.");
        } else if (!data.hasOneValuePerKey()) {
            findings.report(
                            Level.NOTE,
                            lookup.location(),
                            "`lookup` brings all of a key's values in " + data.label()
                                    + " to the driver, and the code does not show how many a key has.")
                    .advice("If a key can have many, reduce them first, or `filter` and `take(n)`.");
        }
    }
}
