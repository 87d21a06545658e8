package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.jobs.Partitioners;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** Two instances of a custom partitioner never count as the same. */
public final class PartitionerWithoutEquals extends BuiltInRule {
    public PartitionerWithoutEquals() {
        super("partitioner-without-equals", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Partitioners.Unequal partitioner : model.partitionersWithoutEquals()) {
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
