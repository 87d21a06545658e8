package dev.firebreak.internal.rules.shuffles.hadoop;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Knows which Hadoop readers fill the same objects for every record. */
final class Readers {
    private static final Set<String> REUSING_FORMATS = Set.of(
            "TextInputFormat",
            "KeyValueTextInputFormat",
            "NLineInputFormat",
            "CombineTextInputFormat",
            "FixedLengthInputFormat",
            "SequenceFileInputFormat",
            "SequenceFileAsTextInputFormat",
            "SequenceFileAsBinaryInputFormat",
            "CombineSequenceFileInputFormat",
            "AvroInputFormat",
            "AvroKeyInputFormat",
            "AvroKeyValueInputFormat");
    private static final Set<String> AVRO_WRAPPERS = Set.of("AvroKey", "AvroValue", "AvroWrapper");

    private final Flow flow;
    private final Symbols symbols;

    Readers(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** The halves of a read's pairs that are reused: 0 for the key, and 1 for the value. */
    List<Integer> reusedHalves(Operation read) {
        List<Type> named = namedTypes(read);
        boolean isReusing = read.is("sequenceFile")
                || (read.is("hadoopFile", "hadoopRDD", "newAPIHadoopFile", "newAPIHadoopRDD")
                        && named.stream().anyMatch(Readers::isReusingFormat));
        List<Type> halves =
                named.stream().filter(type -> !isReusingFormat(type)).toList();
        if (!isReusing || halves.size() < 2) {
            return List.of();
        }
        return Stream.of(0, 1).filter(half -> isRefilled(halves.get(half))).toList();
    }

    private static boolean isReusingFormat(Type type) {
        return type.decl() == null && REUSING_FORMATS.contains(type.simpleName());
    }

    /** The classes that a read is given, or else its type arguments. */
    private List<Type> namedTypes(Operation read) {
        List<Type> given = read.args().stream().flatMap(this::classNamedBy).toList();
        return given.isEmpty() ? typeArguments(read.call()).toList() : given;
    }

    private Stream<Type> classNamedBy(Site argument) {
        Node node = argument.node();
        Type type = symbols.typeOf(node);
        if (type.simpleName().equals("Class")) {
            return Stream.of(type.arg(0));
        }
        return flow.origins().of(argument).stream()
                .limit(1)
                .flatMap(origin ->
                        origin.node() instanceof Call call && call.name().equals("classOf")
                                ? typeArguments(call)
                                : Stream.empty());
    }

    private Stream<Type> typeArguments(Call call) {
        return call.arguments().types().stream().map(written -> symbols.names().resolve(written, call));
    }

    private boolean isRefilled(Type half) {
        if (half.simpleName().equals("NullWritable")) {
            return false;
        }
        if (AVRO_WRAPPERS.contains(half.simpleName())) {
            return !half.arg(0).isScalar();
        }
        return symbols.names().ancestry(half).stream()
                .map(Type::simpleName)
                .anyMatch(
                        name -> name.equals("Text") || name.equals("WritableComparable") || name.endsWith("Writable"));
    }
}
