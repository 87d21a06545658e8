package dev.firebreak.internal.rules.driver.perkey;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.check.model.Weighed;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.rules.driver.perkey.KeyLoops.KeyLoop;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A loop on the driver runs a job on one dataset for each of its keys or columns. */
public final class JobPerKey extends BuiltInRule implements Weighed {
    public JobPerKey() {
        super("job-per-key", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    public By weighedBy() {
        return By.TIME;
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        Set<Node> reported = new HashSet<>();
        List<KeyLoop> loops = new KeyLoops(model)
                .in(model.unit()).stream()
                        .sorted(Comparator.comparing(loop -> !loop.isCostly()))
                        .toList();
        for (KeyLoop loop : loops) {
            Node place = placeOf(loop.actions().get(0), loop);
            if (reported.add(place)) {
                report(loop, place, model, findings);
            }
        }
    }

    private static void report(KeyLoop loop, Node place, SparkModel model, Drafts findings) {
        String element = loop.listing().isOfColumns() ? "column" : "key";
        Draft finding = findings.report(
                        loop.isCostly() ? Level.WARNING : Level.NOTE,
                        place.focus(),
                        "This runs a job for each " + element + ", and every one of them goes through "
                                + model.inputOf(loop.slice()) + " again.")
                .evidence(loop.listing().site(), "the " + element + "s come from here")
                .evidence(loop.round().loop(), "this goes through them on the driver")
                .evidence(loop.slice().site(), "this picks one " + element)
                .advice(advice(loop));
        for (Operation action : loop.actions()) {
            finding.occurrence(action.location(), "this job runs on each round")
                    .occurrence(placeOf(action, loop).focus(), "this leads to a job on each round");
        }
    }

    /** The action, or the call in the loop that leads to it. */
    private static Node placeOf(Operation action, KeyLoop loop) {
        Node written = loop.round().loop().node();
        return action.site().chain().stream()
                .map(Site::node)
                .filter(node -> node.methodAround() == written.methodAround())
                .findFirst()
                .orElse(written);
    }

    private static String advice(KeyLoop loop) {
        boolean isOutput = KeyLoops.isOutput(loop.actions().get(0));
        boolean isRdd = loop.slice().isOn(SparkApi.RDD);
        if (loop.listing().isOfColumns()) {
            return isOutput
                    ? "If one output can hold all the columns, write it once. Otherwise cache the data before the loop."
                    : "Build an expression for each column, and compute them all in one `agg`. To group by each column, first turn the columns into rows of name and value.";
        }
        if (isOutput) {
            return (isRdd ? "Make it a DataFrame, and write" : "Write")
                    + " it once, with `partitionBy` on the key. The folders are then named `column=value`, the files lack that column,"
                    + " and an overwrite needs `partitionOverwriteMode=dynamic` to keep the keys of earlier runs."
                    + " If each key needs a target of its own, cache the data before the loop instead.";
        }
        return "Get the results for all keys from one job, with "
                + (isRdd ? "`reduceByKey`, `aggregateByKey` or `countByKey`" : "`groupBy` on the key and `agg`")
                + ", and loop over those. A key with no rows is then missing from them.";
    }
}
