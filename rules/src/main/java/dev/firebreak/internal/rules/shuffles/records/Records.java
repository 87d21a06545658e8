package dev.firebreak.internal.rules.shuffles.records;

import dev.firebreak.api.SourceType;
import dev.firebreak.api.SparkArgument;
import dev.firebreak.api.SparkCall;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the rules about the form of an RDD's records both ask. */
final class Records {
    private static final int MAX_DEPTH = 4;

    private Records() {}

    /** Whether a call keeps an RDD's records in memory as objects. */
    static boolean areCachedAsObjects(SparkCall call) {
        return call.api() == SparkCall.Api.RDD
                && List.of("cache", "persist").contains(call.method())
                && call.arguments().stream().limit(1).allMatch(Records::keepsObjects);
    }

    private static boolean keepsObjects(SparkArgument level) {
        return !level.names().isEmpty()
                && level.names().stream().allMatch(name -> name.startsWith("MEMORY_") && !name.contains("_SER"));
    }

    /** The first such type in a record, or in what it is made of. */
    static Optional<SourceType> find(SourceType record, Predicate<SourceType> isWanted) {
        return find(record, isWanted, MAX_DEPTH);
    }

    private static Optional<SourceType> find(SourceType type, Predicate<SourceType> isWanted, int depth) {
        if (isWanted.test(type)) {
            return Optional.of(type);
        }
        List<SourceType> parts = type.isOwn() ? type.fields() : type.arguments();
        return depth == 0
                ? Optional.empty()
                : parts.stream()
                        .flatMap(part -> find(part, isWanted, depth - 1).stream())
                        .findFirst();
    }
}
