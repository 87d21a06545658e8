package dev.firebreak.internal.rules.shuffles;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;

/** Records that are costly as objects are cached as objects. */
public final class HeavyCachedRecords extends BuiltInRule {
    public HeavyCachedRecords() {
        super("heavy-cached-records", Level.NOTE, Concern.MEMORY);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        for (Operation step : model.operations()) {
            if (model.footprints().cachesObjects(step)) {
                model.footprints()
                        .heavyPart(step)
                        .ifPresent(
                                type -> findings.note(
                                                step.location(),
                                                Labels.code(step.name()) + " keeps the records of "
                                                        + model.inputOf(step) + " as objects, and each holds a "
                                                        + Labels.code(type.simpleName())
                                                        + ", which takes several times the memory of its contents.")
                                        .advice(
                                                "Use arrays of primitives in the records, or, if they can be serialized, change the storage level to `MEMORY_ONLY_SER` or `MEMORY_AND_DISK_SER`."));
            }
        }
    }
}
