package dev.firebreak.internal.rules.shuffles.partitioners;

import dev.firebreak.api.Concern;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.BuiltInRule;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;

/** Two instances of a custom partitioner never count as the same. */
public final class PartitionerWithoutEquals extends BuiltInRule {
    public PartitionerWithoutEquals() {
        super("partitioner-without-equals", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (UnequalPartitioners.Unequal partitioner :
                new UnequalPartitioners(model.flow(), model.graph(), model.layouts()).withoutEquals(model.unit())) {
            String name = partitioner.type().name().isEmpty() ? "this partitioner" : Labels.of(partitioner.type());
            Operation meeting = partitioner.meeting();
            Draft finding = findings.report(
                            meeting == null ? Level.NOTE : Level.WARNING,
                            partitioner.type().focus(),
                            name + " has no `equals`, so Spark takes two instances for different layouts. "
                                    + (meeting == null
                                            ? "Were two to meet, it would shuffle data that is already in place."
                                            : "Two meet in " + Labels.code(meeting.name())
                                                    + ", which shuffles data that is already in place."))
                    .advice(
                            "Share one instance, or override `equals` and `hashCode` to compare all that `getPartition` and `numPartitions` depend on.");
            if (meeting != null) {
                finding.evidence(meeting.site(), "two instances meet here");
            }
            partitioner.creations().stream()
                    .limit(4)
                    .forEach(creation -> finding.evidence(creation.focus(), "an instance is made here"));
        }
    }
}
