package dev.firebreak.internal.jobs;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.spark.Effect;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Modifier;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which records cost more than they need to, in a cache or in a shuffle. */
public final class Footprints {
    private static final int MAX_DEPTH = 4;
    private static final Set<String> LINKED = Texts.wordSet("LinkedList HashSet TreeSet LinkedHashSet Set");

    private final Flow flow;
    private final Symbols symbols;

    public Footprints(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Whether a step keeps its records in memory as objects. */
    public boolean cachesObjects(Operation step) {
        return step.is("cache", "persist")
                && step.isOn(SparkApi.RDD)
                && (step.args().isEmpty()
                        || flow.origins().of(step.args().get(0)).stream()
                                .allMatch(level -> level.node() instanceof Call name
                                        && name.name().startsWith("MEMORY_")
                                        && !name.name().contains("_SER")));
    }

    /** The project's own class in the records that a step shuffles, or stores in serialized form. */
    public Optional<Type> serializedClass(Operation step) {
        boolean serializes = step.isOn(SparkApi.RDD)
                && (step.has("shuffles") || (step.is("persist") && !step.args().isEmpty() && !cachesObjects(step)));
        return serializes
                ? ownClass(
                        symbols.libraryTypeOf(
                                        step.effect() == Effect.KEYS
                                                ? step.call()
                                                : step.input().node())
                                .arg(0),
                        0)
                : Optional.empty();
    }

    private Optional<Type> ownClass(Type type, int depth) {
        return type.decl() != null
                ? Optional.of(type)
                : depth >= MAX_DEPTH
                        ? Optional.empty()
                        : type.args().stream()
                                .flatMap(part -> ownClass(part, depth + 1).stream())
                                .findFirst();
    }

    /** A collection in the records that spends an object or more on each element. */
    public Optional<Type> heavyPart(Operation step) {
        return heavyPart(symbols.libraryTypeOf(step.input().node()).arg(0), 0);
    }

    private Optional<Type> heavyPart(Type type, int depth) {
        Type known = symbols.names().asLibrary(type);
        boolean boxes = known.is("Seq")
                && known.arg(0).is("Number")
                && (known.simpleName().equals("Array")
                        ? known.arg(0).simpleName().equals("Integer")
                        : !known.simpleName().equals("Iterable"));
        if (known.is("Map") || boxes || (known.is("Seq") && LINKED.contains(known.simpleName()))) {
            return Optional.of(known);
        }
        Stream<Type> parts = type.decl() == null
                ? type.args().stream()
                : symbols.fields(type.decl()).stream()
                        .filter(field -> !field.is(Modifier.LAZY))
                        .map(symbols::typeOf);
        return depth >= MAX_DEPTH
                ? Optional.empty()
                : parts.flatMap(part -> heavyPart(part, depth + 1).stream()).findFirst();
    }
}
