package dev.firebreak.internal.rules.shuffles.records;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Finding;
import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.SourceType;
import dev.firebreak.api.SparkApplication;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkData;
import dev.firebreak.api.SparkFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A job's own classes are shuffled with Java serialization. */
public final class JavaSerialization extends DocumentedRule {
    private static final int MAX_FURTHER_STEPS = 8;

    /** These shuffle what they have combined, and not the records that they are given. */
    private static final Set<String> COMBINING = Set.of(
            "reduceByKey",
            "foldByKey",
            "aggregateByKey",
            "combineByKey",
            "combineByKeyWithClassTag",
            "countApproxDistinctByKey");

    public JavaSerialization() {
        super("java-serialization", Level.NOTE, Concern.PERFORMANCE);
    }

    @Override
    public void check(SparkFile file, Findings findings) {
        List<SparkCall> steps = file.calls().stream()
                .filter(call -> serializedClass(call).isPresent())
                .toList();
        if (steps.isEmpty() || file.applications().stream().anyMatch(JavaSerialization::mayChooseSerializer)) {
            return;
        }
        SparkCall first = steps.get(0);
        Finding finding = findings.report(
                        Level.NOTE,
                        first.location(),
                        "`" + first.method() + "` serializes `"
                                + serializedClass(first).orElseThrow().simpleName()
                                + "` records, and no setting in sight selects Kryo. Java serialization is slower and larger.")
                .advice(
                        "Set `spark.serializer` to `org.apache.spark.serializer.KryoSerializer`, and register the classes. Kryo passes over a class's own `writeObject`, so test the job with it.");
        steps.stream()
                .skip(1)
                .limit(MAX_FURTHER_STEPS)
                .forEach(step -> finding.evidence(step.location(), "this serializes the job's own classes too"));
    }

    private static boolean mayChooseSerializer(SparkApplication application) {
        return !application.hasAllSettings()
                || application.setting("spark.serializer").isPresent();
    }

    /** The project's own class in the records that a call shuffles, or stores in serialized form. */
    private static Optional<SourceType> serializedClass(SparkCall call) {
        boolean stores = call.method().equals("persist") && !Records.areCachedAsObjects(call);
        if (call.api() != SparkCall.Api.RDD || !(call.shuffles() || stores)) {
            return Optional.empty();
        }
        Optional<SparkData> serialized = COMBINING.contains(call.method())
                ? call.output()
                : call.inputs().stream().findFirst();
        return serialized.flatMap(data -> Records.find(data.recordType(), SourceType::isOwn));
    }
}
