package dev.firebreak.internal.rules.shuffles.identity;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.spark.lineage.Layout;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out what a step of an RDD or a DStream hashes, and whether an identity hash harms it. */
final class HashedKeys {
    private static final Set<String> CONVERSIONS = Set.of("to", "seq", "view", "par", "asJava");

    private final SparkModel model;
    private final Symbols symbols;
    private final IdentityHashes hashes;

    HashedKeys(SparkModel model) {
        this.model = model;
        this.symbols = model.flow().symbols();
        this.hashes = new IdentityHashes(model.flow());
    }

    /** Unknown where the step hashes nothing. */
    Type keyOf(Operation step) {
        if (!step.isOn(SparkApi.RDD) && !step.isOn(SparkApi.DSTREAM)) {
            return Type.UNKNOWN;
        }
        if (step.is("groupBy")) {
            return elementOf(step.site()).arg(0);
        }
        if (step.is("distinct", "intersection", "subtract", "countByValue", "countByValueAndWindow")) {
            return elementOf(step.input());
        }
        boolean isKeyed = step.has(SparkTrait.KEYED) && step.has(SparkTrait.SHUFFLES);
        if (!isKeyed && !step.is("countByKey", "reduceByKeyLocally", "mapWithState")) {
            return Type.UNKNOWN;
        }
        return new KeyTypes(model).of(step.input());
    }

    /** The part of the key that keeps equal keys apart; one that does so in a single JVM comes first. */
    Optional<IdentityHashes.Part> faultOf(Operation step) {
        return hashes.in(keyOf(step)).stream()
                .filter(part -> harms(part, step))
                .min(Comparator.comparing(part -> part.kind() == IdentityHashes.Kind.ENUM));
    }

    private Type elementOf(Site data) {
        return symbols.libraryTypeOf(data.node()).arg(0);
    }

    private boolean harms(IdentityHashes.Part part, Operation step) {
        if (part.kind() == IdentityHashes.Kind.ARRAY && mayBeNoArray(step)) {
            return false;
        }
        boolean onlyPlaces = step.is("partitionBy", "repartitionAndSortWithinPartitions");
        if (part.kind() == IdentityHashes.Kind.UNEQUAL) {
            return !onlyPlaces;
        }
        // Within one JVM an enum equals itself, so all that matters is where its hash sends it.
        return (!onlyPlaces && part.kind() != IdentityHashes.Kind.ENUM) || placesByHash(step);
    }

    /** The types still show an array after some conversions, and for Java's {@code glom}, which gives lists. */
    private boolean mayBeNoArray(Operation step) {
        return Stream.concat(Stream.of(step), stepsBefore(step))
                .anyMatch(other -> (other.is("glom") && other.call().language() == Language.JAVA)
                        || declaresOtherType(other)
                        || model.flow().origins().ofAll(other.args()).stream()
                                .flatMap(origin -> origin.node().descendants().stream())
                                .anyMatch(node -> node instanceof Call call && convertsArray(call)));
    }

    /** Scala wraps an array where {@code map[Seq[..]]} asks for a sequence. */
    private static boolean declaresOtherType(Operation step) {
        return step.has(SparkTrait.TASK)
                && step.call().arguments().types().stream().anyMatch(HashedKeys::namesSequence);
    }

    private static boolean namesSequence(TypeRef type) {
        return Set.of("Seq", "IndexedSeq", "Iterable", "WrappedArray").contains(type.simpleName())
                || type.args().stream().anyMatch(HashedKeys::namesSequence);
    }

    private boolean convertsArray(Call call) {
        boolean spreads = call.language() == Language.JAVA
                && call.args().size() == 1
                && symbols.hasTrait(call, MethodTrait.LITERAL);
        if (spreads) {
            return IdentityHashes.isArray(symbols.typeOf(call.args().get(0)));
        }
        return CONVERSIONS.contains(call.name())
                && call.receiver() != null
                && IdentityHashes.isArray(symbols.typeOf(call.receiver()));
    }

    private boolean placesByHash(Operation step) {
        Long partitions = model.layouts().partitionsOf(step);
        if (step.is("reduceByKeyLocally") || (partitions != null && partitions == 1)) {
            return false;
        }
        Site given = model.layouts().partitioning(step);
        if (given != null) {
            return model.layouts().hashes(given);
        }
        return step.args().stream().noneMatch(this::isPartitioner)
                && model.graph().inputs(step).stream().noneMatch(this::isPlacedAlready);
    }

    private boolean isPartitioner(Site argument) {
        return symbols.libraryTypeOf(argument.node()).is(SparkApi.PARTITIONER);
    }

    private boolean isPlacedAlready(Site data) {
        Layout layout = model.layouts().of(data);
        Layout.Count counted = layout.counted();
        return layout.isPartitioned() || (counted != null && counted.partitions() == 1 && !counted.isMinimum());
    }

    Stream<Operation> stepsBefore(Operation step) {
        return model.graph().inputs(step).stream()
                .flatMap(input -> model.graph().ancestry(input).stream())
                .flatMap(origin -> Stream.ofNullable(model.graph().at(origin)));
    }
}
