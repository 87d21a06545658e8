package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.jobs.Partitioners;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;

/** Two instances of a custom partitioner never count as the same. */
public final class PartitionerWithoutEquals extends BuiltInRule {
    public PartitionerWithoutEquals() {
        super("partitioner-without-equals", Level.WARNING, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Partitioners.Unequal partitioner : model.partitionersWithoutEquals()) {
            String name = partitioner.type().name().isEmpty() ? "this partitioner" : Labels.of(partitioner.type());
            Draft finding = findings.report(
                            partitioner.isRepeated() ? Level.WARNING : Level.NOTE,
                            partitioner.type().focus(),
                            name + " has no `equals`" + (partitioner.isRepeated() ? ", and is made more than once" : "")
                                    + ". Spark takes two instances for different layouts, and shuffles data that is already in place.")
                    .advice("Override `equals` and `hashCode`, make it a case class, or share one instance.");
            partitioner.creations().stream()
                    .limit(4)
                    .forEach(creation -> finding.evidence(creation.focus(), "an instance is made here"));
        }
    }
}
