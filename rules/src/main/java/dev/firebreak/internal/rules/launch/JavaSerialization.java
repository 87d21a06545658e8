package dev.firebreak.internal.rules.launch;

import dev.firebreak.api.Level;
import dev.firebreak.internal.model.BuiltInRule;
import dev.firebreak.internal.model.Concern;
import dev.firebreak.internal.model.Draft;
import dev.firebreak.internal.model.Drafts;
import dev.firebreak.internal.model.SparkModel;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.spark.Operation;
import java.util.List;

/** A job's own classes are shuffled with Java serialization. */
public final class JavaSerialization extends BuiltInRule {
    public JavaSerialization() {
        super("java-serialization", Level.NOTE, Concern.PERFORMANCE);
    }

    @Override
    protected void inspect(SparkModel model, Drafts findings) {
        List<Operation> steps = model.operations().stream()
                .filter(step -> model.footprints().serializedClass(step).isPresent())
                .toList();
        if (steps.isEmpty()
                || model.launches().stream()
                        .anyMatch(launch -> launch.isOpen()
                                || launch.get("spark.serializer").isPresent())) {
            return;
        }
        Operation first = steps.get(0);
        Draft finding = findings.note(
                        first.location(),
                        Labels.code(first.name()) + " serializes "
                                + Labels.code(model.footprints()
                                        .serializedClass(first)
                                        .orElseThrow()
                                        .simpleName())
                                + " records, and no setting in sight selects Kryo. Java serialization is slower and larger.")
                .advice(
                        "Set `spark.serializer` to `org.apache.spark.serializer.KryoSerializer`, and register the classes. Kryo passes over a class's own `writeObject`, so test the job with it.");
        steps.stream()
                .skip(1)
                .limit(8)
                .forEach(step -> finding.evidence(step.site(), "this serializes the job's own classes too"));
    }
}
