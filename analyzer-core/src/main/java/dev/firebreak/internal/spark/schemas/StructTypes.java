package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import dev.firebreak.internal.spark.sql.Sql;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the columns that an argument declares: a {@code StructType}, its text, an encoder or a bean's class. */
final class StructTypes {
    private static final int MAX_CALLS = 400;

    private final Flow flow;
    private final ClassColumns classes;
    private final Function<Site, Schema> ofDataset;
    private final ListedItems items;

    StructTypes(Flow flow, ClassColumns classes, Function<Site, Schema> ofDataset) {
        this.flow = flow;
        this.classes = classes;
        this.ofDataset = ofDataset;
        this.items = new ListedItems(flow);
    }

    Schema of(Site declared, Position at) {
        return of(declared, at, 0);
    }

    /** With a {@link Constants#HOLE} in each that is not known. */
    List<String> names(List<Site> args) {
        return args.stream()
                .flatMap(arg -> items.of(arg).orElse(List.of(arg)).stream())
                .map(name -> flow.constants().text(name).orElse(Constants.HOLE))
                .toList();
    }

    private Schema of(Site declared, Position at, int depth) {
        if (declared.node() instanceof Cast literal && literal.type().name().equals("Class")) {
            return classes.ofBean(resolve(literal.type().args(), literal), at);
        }
        Optional<PlacedText> text = flow.constants().placed(declared);
        if (text.isPresent()) {
            return Sql.schema(text.get(), declared)
                    .map(names -> Schema.of(names, Extent.EXACT, at))
                    .orElseGet(() -> Schema.unknown(at));
        }
        List<Site> origins = flow.origins().of(declared);
        return origins.size() == 1 && depth < MAX_CALLS ? madeBy(origins.get(0), at, depth + 1) : Schema.unknown(at);
    }

    private Type resolve(List<TypeRef> written, Node place) {
        return written.size() == 1 ? flow.symbols().names().resolve(written.get(0), place) : Type.UNKNOWN;
    }

    private Schema madeBy(Site made, Position at, int depth) {
        List<Site> args =
                Calls.written(made.node()).values().stream().map(made::at).toList();
        if (made.node() instanceof New struct && struct.type().simpleName().equals("StructType")) {
            return args.isEmpty() ? Schema.of(List.of(), Extent.EXACT, at) : ofFields(args.get(0), at);
        }
        if (!(made.node() instanceof Call call)) {
            return Schema.unknown(at);
        }
        Site receiver = made.at(Objects.requireNonNullElse(call.receiver(), call));
        return switch (call.name() + "/" + Math.min(args.size(), 1)) {
            case "StructType/1", "createStructType/1" -> ofFields(args.get(0), at);
            case "fromDDL/1", "bean/1", "RowEncoder/1", "encoderFor/1", "row/1" -> of(args.get(0), at, depth);
            case "product/0" -> classes.ofEncoded(resolve(call.arguments().types(), call), at);
            case "classOf/0" -> classes.ofBean(resolve(call.arguments().types(), call), at);
            case "STRING/0", "INT/0", "LONG/0", "DOUBLE/0" -> Schema.of(List.of("value"), Extent.EXACT, at);
            case "schema/0" ->
                flow.symbols().libraryTypeOf(receiver.node()).is(SparkApi.DATASET)
                        ? ofDataset.apply(receiver)
                        : of(receiver, at, depth);
            case "add/1" ->
                extended(of(receiver, at, depth), args.size() == 1 ? fieldName(args.get(0)) : textOf(args.get(0)), at);
            default -> Schema.unknown(at);
        };
    }

    private static Schema extended(Schema struct, String name, Position at) {
        Schema added = Schema.of(List.of(name), Extent.EXACT, at);
        return struct.with(
                Stream.concat(struct.fields().stream(), added.fields().stream()).toList(), added.extent());
    }

    private Schema ofFields(Site list, Position at) {
        return items.of(list)
                .or(() -> items.filled(list))
                .map(fields -> Schema.of(fields.stream().map(this::fieldName).toList(), Extent.EXACT, at))
                .orElseGet(() -> Schema.unknown(at));
    }

    private String fieldName(Site field) {
        List<Site> origins = flow.origins().of(field);
        if (origins.size() != 1) {
            return Constants.HOLE;
        }
        Node made = origins.get(0).node();
        String maker =
                made instanceof New struct ? struct.type().simpleName() : made instanceof Call call ? call.name() : "";
        Call.Arguments args = Calls.written(made);
        if (!List.of("StructField", "createStructField").contains(maker)
                || args.values().isEmpty()) {
            return Constants.HOLE;
        }
        return textOf(origins.get(0)
                .at(args.values().get(Math.max(0, args.names().indexOf("name")))));
    }

    private String textOf(Site name) {
        return flow.constants().text(name).orElse(Constants.HOLE);
    }
}
