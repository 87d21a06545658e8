package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Library;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.symbols.Vocabulary;
import dev.firebreak.internal.code.tree.Framework;
import dev.firebreak.internal.code.tree.TypeRef;
import java.util.EnumSet;
import java.util.List;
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
    public static final String CONF = "CoreConf";
    public static final String RUNTIME_CONF = "SqlConf";
    public static final String BUILDER = "SessionBuilder";
    public static final String AGGREGATOR = "SqlAggregator";
    public static final String BROADCAST = "SharedValue";
    public static final String ACCUMULATOR = "SharedTotal";
    public static final String PARTITIONER = "KeyPartitioner";
    public static final String COLUMN = "SqlColumn";

    /** A file that names one of these types can have findings though it has no operation. */
    public static final List<String> SUBJECT_TYPES =
            Texts.words("Partitioner AccumulatorV2 Aggregator DataFrame Dataset");

    private static final Set<String> DATA = Set.of(RDD, DATASET, DSTREAM);
    private static final Set<SparkTrait> STEP_TRAITS = EnumSet.of(
            SparkTrait.TASK,
            SparkTrait.FEEDS,
            SparkTrait.ACTION,
            SparkTrait.OUTPUT,
            SparkTrait.BROADCASTS,
            SparkTrait.NAMES);

    public static final Framework FRAMEWORK = new Framework(
            "org.apache.spark",
            DATA,
            Texts.words("cache count filter join"),
            "org.apache.spark.sql.Column",
            new Framework.Prelude(
                    Texts.words("org.apache.spark org.apache.spark.sql org.apache.spark.sql.functions"),
                    List.of(
                            new Framework.Value("spark", "org.apache.spark.sql.SparkSession"),
                            new Framework.Value("sc", "org.apache.spark.SparkContext"))));

    private static final Library LIBRARY = new Library(
            FRAMEWORK, vocabulary(), Library.standardTable(), Texts.resource(SparkApi.class, "spark-api.txt"));

    private static final Set<String> OPERATION_NAMES = LIBRARY.families().stream()
            .flatMap(family -> LIBRARY.methods(family).values().stream())
            .filter(SparkApi::isOperation)
            .map(Signature::name)
            .collect(Collectors.toSet());
    private static final Set<String> DATA_NAMES = DATA.stream()
            .flatMap(family -> LIBRARY.typesOf(family).stream())
            .map(name -> TypeRef.of(name).simpleName())
            .collect(Collectors.toSet());

    private SparkApi() {}

    static Vocabulary vocabulary() {
        return new Vocabulary()
                .add("", SparkTrait.values())
                .add("rows=", Effect.values())
                .add("fetch=", Fetch.values())
                .addWithValue("parts", from -> new ArgumentRole.Partitioning(Integer.parseInt(from)))
                .addWithValue(
                        "merge",
                        at -> new ArgumentRole.Merging(at.equals("*") ? Signature.ANYWHERE : Integer.parseInt(at)));
    }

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
        return row.trait(Effect.class).isPresent() || STEP_TRAITS.stream().anyMatch(row::has);
    }

    /** A file that holds none of these names has no operation. */
    public static Set<String> operationNames() {
        return OPERATION_NAMES;
    }

    public static boolean isOperationName(String name) {
        return OPERATION_NAMES.contains(name);
    }

    /** A quick test that spares resolving most written types. */
    public static boolean mayNameData(TypeRef written) {
        return !written.isWritten() || DATA_NAMES.contains(written.simpleName());
    }
}
