package dev.firebreak.internal.spark.tasks;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds where task code uses a context, a session or distributed data. */
public final class DriverApi {
    /**
     * A call that works only on the driver.
     *
     * @param handle what it is called on
     * @param kind that handle's, in words
     */
    public record Misuse(Site call, Site handle, String kind) {}

    private static final Set<String> HARMLESS = Texts.wordSet(
            "toString hashCode equals getClass isInstanceOf == != eq ne version encoder implicits withActive");
    private static final Map<String, String> KINDS = Map.of(
            SparkApi.RDD,
            "RDD",
            SparkApi.DATASET,
            "Dataset",
            SparkApi.DSTREAM,
            "DStream",
            SparkApi.CONTEXT,
            "SparkContext",
            SparkApi.SESSION,
            "SparkSession",
            SparkApi.STREAMING,
            "StreamingContext",
            SparkApi.BUILDER,
            "SparkSession");

    private final Flow flow;
    private final Symbols symbols;

    public DriverApi(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    public static boolean isHandle(Type type) {
        return KINDS.containsKey(type.family());
    }

    /** The first call of each chain. */
    public List<Misuse> usedBy(Task task) {
        List<Misuse> found = new ArrayList<>();
        Set<Node> tainted = new HashSet<>();
        for (Site site : task.certainCode()) {
            if (!(site.node() instanceof Call call) || call.receiver() == null) {
                continue;
            }
            Site handle = site.at(call.receiver());
            Type type = symbols.typeOf(handle.node());
            if (tainted.contains(handle.node())
                    || (isHandle(type)
                            && flow.origins().of(handle).stream()
                                    .anyMatch(origin -> tainted.contains(origin.node())))) {
                tainted.add(call);
            } else if (isHandle(type) && !type.isStatic() && needsDriver(call, type) && !task.mayPassBy(site)) {
                tainted.add(call);
                found.add(new Misuse(site, handle, requireNonNull(KINDS.get(type.family()))));
            }
        }
        return found;
    }

    private boolean needsDriver(Call call, Type handle) {
        if (handle.is(SparkApi.BUILDER)) {
            return call.name().equals("getOrCreate");
        }
        if (handle.is(SparkApi.RDD)) {
            // An RDD's plain properties travel with it.
            Signature row = symbols.signature(call);
            return row != null
                    && ((SparkApi.isOperation(row) && !row.has(SparkTrait.VIEW))
                            || SparkApi.isEntryPoint(symbols.typeOf(call)));
        }
        return !HARMLESS.contains(call.name()) && symbols.method(call) == null;
    }
}
