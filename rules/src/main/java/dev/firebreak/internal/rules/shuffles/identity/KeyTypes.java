package dev.firebreak.internal.rules.shuffles.identity;

import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Works out the type of a pair's key, also where the dataset's own type does not show it. */
final class KeyTypes {
    private static final Type BYTES = Type.library("Array", "Seq", Type.library("Byte", "Number"));
    private static final Set<String> GIVING_BYTES = Texts.wordSet(
            "Bytes.toBytes Bytes.add Bytes.copy CellUtil.cloneRow CellUtil.cloneQualifier CellUtil.cloneValue"
                    + " DigestUtils.md5 DigestUtils.sha1 DigestUtils.sha256");

    private final SparkModel model;
    private final Symbols symbols;

    KeyTypes(SparkModel model) {
        this.model = model;
        this.symbols = model.flow().symbols();
    }

    Type of(Site pairs) {
        Type declared = keyIn(pairs);
        if (declared.isKnown()) {
            return declared;
        }
        // A generic helper has the key that its callers give it.
        return single(model.flow().origins().of(pairs).stream()
                .map(origin -> keyIn(origin).or(keyMadeBy(origin))));
    }

    private static Type single(Stream<Type> types) {
        List<Type> different = types.distinct().toList();
        return different.size() == 1 ? different.get(0) : Type.UNKNOWN;
    }

    private Type keyIn(Site pairs) {
        Type record = symbols.libraryTypeOf(pairs.node()).arg(0);
        return record.is("Tuple") ? record.arg(0) : Type.UNKNOWN;
    }

    private Type keyMadeBy(Site pairs) {
        Operation step = model.graph().at(pairs);
        if (step == null || !step.is("map", "mapToPair", "keyBy")) {
            return Type.UNKNOWN;
        }
        return single(model.flow().origins().ofAll(model.graph().results(step)).stream()
                .map(result -> step.is("keyBy") ? typeOfValue(result.node()) : typeOfFirst(result)));
    }

    private Type typeOfFirst(Site pair) {
        List<Node> halves = symbols.tupleParts(pair.node());
        return halves == null
                ? Type.UNKNOWN
                : single(model.flow().origins().of(pair.at(halves.get(0))).stream()
                        .map(key -> typeOfValue(key.node())));
    }

    private Type typeOfValue(Node value) {
        if (!(value instanceof Call call) || symbols.method(call) != null) {
            return Type.UNKNOWN;
        }
        if (call.name().equals("getAs") && call.arguments().types().size() == 1) {
            return symbols.names().resolve(call.arguments().types().get(0), call);
        }
        return call.receiver() instanceof Call owner && GIVING_BYTES.contains(owner.name() + "." + call.name())
                ? BYTES
                : Type.UNKNOWN;
    }
}
