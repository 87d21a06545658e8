package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.spark.datasets.Plans;
import dev.firebreak.internal.spark.operations.Access;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a Dataset that is read, or made of objects. */
final class Sources {
    private static final Set<String> FILE_FORMATS = Texts.wordSet("csv json parquet orc avro xml text");
    private static final Map<String, String> FIXED_FORMATS = Map.of(
            "kafka", "key value topic partition offset timestamp timestampType headers",
            "rate", "timestamp value",
            "socket", "value timestamp");

    private final Flow flow;
    private final StructTypes structs;
    private final ClassColumns classes;

    Sources(Flow flow, Plans plans, Schemas schemas) {
        this.flow = flow;
        this.classes = new ClassColumns(flow);
        this.structs = new StructTypes(flow, classes, data -> schemas.of(plans.held(data)));
    }

    Schema of(Relation.Source source) {
        Operation step = source.step();
        Position at = source.position();
        if (step.isOn("SqlReader")) {
            return ofRead(step, at);
        }
        if (step.is("range")) {
            return Schema.of(List.of("id"), Extent.EXACT, at);
        }
        if (step.is("toDF", "toDS")) {
            return classes.ofEncoded(
                    flow.symbols().libraryTypeOf(step.input().node()).arg(0), at);
        }
        if (step.is("createDataFrame", "createDataset", "emptyDataset", "applySchema")) {
            return ofCreated(step, at);
        }
        return Schema.unknown(at);
    }

    /** SQL's {@code VALUES} numbers its columns, unless its rows name them. */
    static Schema of(Relation.Values values) {
        List<Expr> rows = values.expressions();
        boolean arePlain = !rows.isEmpty()
                && rows.stream()
                        .allMatch(row ->
                                row.is("struct") && row.children().stream().allMatch(Expr.Constant.class::isInstance));
        if (!arePlain) {
            return Schema.unknown(values.position());
        }
        List<String> names = IntStream.rangeClosed(1, rows.get(0).children().size())
                .mapToObj(i -> "col" + i)
                .toList();
        return Schema.of(names, Extent.EXACT, values.position());
    }

    private Schema ofCreated(Operation step, Position at) {
        List<Site> args = step.args();
        if (args.size() == (step.is("emptyDataset") ? 1 : 2)) {
            return structs.of(args.get(args.size() - 1), at);
        }
        Type element = args.isEmpty()
                ? flow.symbols().typeOf(step.call()).arg(0)
                : flow.symbols().libraryTypeOf(args.get(0).node()).arg(0);
        return givenEncoder(step)
                .map(encoder -> structs.of(encoder, at))
                .orElseGet(() -> classes.ofEncoded(element, at));
    }

    Schema of(Relation.Mapped mapped) {
        Operation step = mapped.step();
        return givenEncoder(step)
                .or(() -> step.args().stream().skip(1).findFirst())
                .map(encoder -> structs.of(encoder, mapped.position()))
                .orElseGet(() ->
                        classes.ofEncoded(flow.symbols().typeOf(step.call()).arg(0), mapped.position()));
    }

    /** Scala can write the implicit one out, as a further list of arguments. */
    private static Optional<Site> givenEncoder(Operation step) {
        return step.call().parent() instanceof Call next
                        && next.style() == Call.Style.CONTINUED
                        && next.receiver() == step.call()
                ? next.args().stream().findFirst().map(step.site()::at)
                : Optional.empty();
    }

    /** Only the classes of the project are matched by name; a tuple goes by position. */
    Schema ofWantedType(Operation as) {
        Position at = Position.of(as.site());
        List<TypeRef> written = as.call().arguments().types();
        if (written.size() == 1 && as.args().isEmpty() && givenEncoder(as).isEmpty()) {
            Type type = flow.symbols().names().resolve(written.get(0), as.call());
            return type.decl() == null ? Schema.unknown(at) : classes.ofEncoded(type, at);
        }
        return Schema.unknown(at);
    }

    private Schema ofRead(Operation read, Position at) {
        Access access = new Access(read, flow);
        String format = access.format().orElse("");
        String fixed = FIXED_FORMATS.get(format);
        if (fixed != null) {
            return Schema.of(Texts.words(fixed), Extent.COMPLETE, at);
        }
        Optional<Schema> declared = declaredFor(read).map(schema -> structs.of(schema, at));
        if (!FILE_FORMATS.contains(format) || (declared.isEmpty() && !format.equals("text"))) {
            return Schema.unknown(at);
        }
        Schema columns = declared.orElseGet(() -> Schema.of(List.of("value"), Extent.EXACT, at));
        if (read.is("textFile") || hasNoFolders(read, access)) {
            return columns;
        }
        List<Schema.Field> fields = new ArrayList<>(columns.fields());
        fields.add(Schema.Field.of("", Schema.Kind.FOLDERS, at));
        return access.options().containsKey("basepath") ? Schema.unknown(at) : columns.with(fields, Extent.EXACT);
    }

    /** Spark's own writers give a folder the same endings as a file, so only those of text formats count. */
    private boolean hasNoFolders(Operation read, Access access) {
        if (read.args().size() == 1
                && SparkApi.isData(
                        flow.symbols().libraryTypeOf(read.call().args().get(0)))) {
            return true;
        }
        String path = access.target().flatMap(flow.constants()::text).orElse("");
        return !access.options().containsKey("basepath")
                && Stream.of(".csv", ".tsv", ".json", ".jsonl", ".txt", ".gz").anyMatch(path::endsWith);
    }

    private Optional<Site> declaredFor(Operation read) {
        Set<Site> seen = new HashSet<>();
        List<Site> origins = flow.origins().of(read.input());
        while (origins.size() == 1 && seen.add(origins.get(0))) {
            Site builder = origins.get(0);
            // A reader changes in place, so another use of it may set another schema.
            if (!(builder.node() instanceof Call call)
                    || call.receiver() == null
                    || flow.uses().of(builder).size() > 1) {
                break;
            }
            if (call.name().equals("schema") && call.args().size() == 1) {
                return Optional.of(builder.at(call.args().get(0)));
            }
            origins = flow.origins().of(builder.at(call.receiver()));
        }
        return Optional.empty();
    }
}
