package dev.firebreak.internal.spark;

import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.symbols.Library;
import dev.firebreak.internal.symbols.Signature;
import dev.firebreak.internal.symbols.Type;
import java.util.Set;
import java.util.stream.Collectors;

/** The table of Spark's API, and the families of types in it. */
public final class SparkApi {
    public static final String RDD = "Rdd";
    public static final String DATASET = "SqlData";
    public static final String DSTREAM = "MicroBatches";
    public static final String TYPED_GROUPS = "TypedGroups";
    public static final String CONTEXT = "CoreContext";
    public static final String SESSION = "SqlSession";
    public static final String STREAMING = "StreamContext";
    public static final String BROADCAST = "SharedValue";
    public static final String ACCUMULATOR = "SharedTotal";
    public static final String PARTITIONER = "KeyPartitioner";
    public static final String COLUMN = "SqlColumn";

    private static final Set<String> DATA = Set.of(RDD, DATASET, DSTREAM);
    private static final Set<String> STEP_TRAITS = Texts.wordSet("task feeds action output broadcasts names");
    private static final Library LIBRARY =
            new Library(Library.standardTable(), Texts.resource(SparkApi.class, "spark-api.txt"));

    private SparkApi() {}

    /** Spark's rows together with the standard ones. */
    public static Library library() {
        return LIBRARY;
    }

    public static boolean isData(Type type) {
        return DATA.contains(type.family());
    }

    public static boolean isEntryPoint(Type type) {
        return type.is(CONTEXT) || type.is(SESSION) || type.is(STREAMING);
    }

    /** Whether a row makes, changes or consumes distributed data, or ships something to it. */
    public static boolean isOperation(Signature row) {
        return !row.trait("rows").isEmpty() || row.traits().stream().anyMatch(STEP_TRAITS::contains);
    }

    /** A file that holds none of these names has no operation. */
    public static Set<String> operationNames() {
        return LIBRARY.families().stream()
                .flatMap(family -> LIBRARY.methods(family).values().stream())
                .filter(SparkApi::isOperation)
                .map(Signature::name)
                .collect(Collectors.toSet());
    }
}
