package dev.firebreak.internal.rules.shuffles.records;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Findings;
import dev.firebreak.api.Level;
import dev.firebreak.api.SourceType;
import dev.firebreak.api.SparkCall;
import dev.firebreak.api.SparkData;
import dev.firebreak.api.SparkFile;
import java.util.Set;

/** Records that are costly as objects are cached as objects. */
public final class HeavyCachedRecords extends DocumentedRule {
    private static final Set<String> LINKED = Set.of("LinkedList", "HashSet", "TreeSet", "LinkedHashSet", "Set");

    public HeavyCachedRecords() {
        super("heavy-cached-records", Level.NOTE, Concern.MEMORY);
    }

    @Override
    public void check(SparkFile file, Findings findings) {
        for (SparkCall call : file.calls()) {
            if (Records.areCachedAsObjects(call)) {
                call.inputs().forEach(data -> check(call, data, findings));
            }
        }
    }

    private static void check(SparkCall cache, SparkData data, Findings findings) {
        Records.find(data.recordType(), HeavyCachedRecords::isHeavy)
                .ifPresent(
                        heavy -> findings.report(
                                        Level.NOTE,
                                        cache.location(),
                                        "`" + cache.method() + "` keeps the records of " + data.label()
                                                + " as objects, and each holds a `" + heavy.simpleName()
                                                + "`, which takes several times the memory of its contents.")
                                .advice(
                                        "Use arrays of primitives in the records, or, if they can be serialized, change the storage level to `MEMORY_ONLY_SER` or `MEMORY_AND_DISK_SER`."));
    }

    /** A collection that spends an object or more on each element. */
    private static boolean isHeavy(SourceType type) {
        return type.kind() == SourceType.Kind.MAP
                || (type.kind() == SourceType.Kind.SEQUENCE
                        && (LINKED.contains(type.simpleName()) || boxesNumbers(type)));
    }

    private static boolean boxesNumbers(SourceType sequence) {
        return sequence.arguments().stream()
                .limit(1)
                .filter(element -> element.kind() == SourceType.Kind.NUMBER)
                .anyMatch(number -> sequence.simpleName().equals("Array")
                        ? number.simpleName().equals("Integer")
                        : !sequence.simpleName().equals("Iterable"));
    }
}
