package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.ListedItems;
import dev.firebreak.internal.code.flow.PlacedText;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import dev.firebreak.internal.spark.sql.Sql;
import java.util.ArrayList;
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
    private final LoopNames loopNames;

    StructTypes(Flow flow, ClassColumns classes, Function<Site, Schema> ofDataset) {
        this.flow = flow;
        this.classes = classes;
        this.ofDataset = ofDataset;
        this.items = new ListedItems(flow);
        this.loopNames = new LoopNames(flow);
    }

    Schema of(Site declared, Position at) {
        return of(declared, at, 0);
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
            case "tuple/1" -> args.size() > 1 ? ClassColumns.ofTuple(args.size(), at) : Schema.unknown(at);
            case "product/0" -> classes.ofEncoded(resolve(call.arguments().types(), call), at);
            case "classOf/0" -> classes.ofBean(resolve(call.arguments().types(), call), at);
            case "STRING/0", "INT/0", "LONG/0", "DOUBLE/0" -> Schema.of(List.of("value"), Extent.EXACT, at);
            case "schema/0" ->
                flow.symbols().libraryTypeOf(receiver.node()).is(SparkApi.DATASET)
                        ? ofDataset.apply(receiver)
                        : of(receiver, at, depth);
            case "add/1" ->
                extended(of(receiver, at, depth), args.size() == 1 ? ofField(args.get(0), at) : named(args.get(0), at));
            default -> Schema.unknown(at);
        };
    }

    private static Schema extended(Schema struct, Schema added) {
        return struct.with(
                Stream.concat(struct.fields().stream(), added.fields().stream()).toList(), added.extent());
    }

    private Schema ofFields(Site list, Position at) {
        Optional<List<Site>> inOrder = items.of(list).or(() -> items.filled(list));
        Schema none = Schema.of(List.of(), inOrder.isPresent() ? Extent.EXACT : Extent.COMPLETE, at);
        return inOrder.or(() -> madeInLoops(list))
                .map(fields -> fields.stream().map(field -> ofField(field, at)).reduce(none, StructTypes::extended))
                .orElseGet(() -> Schema.unknown(at));
    }

    /** The expressions that make a list's fields: the result of a {@code map}, or all that is added to a new list. */
    private Optional<List<Site>> madeInLoops(Site list) {
        List<Site> origins = flow.origins().of(list);
        if (origins.size() != 1) {
            return Optional.empty();
        }
        Site made = origins.get(0);
        if (made.node() instanceof Call map
                && map.name().equals("map")
                && map.args().size() == 1) {
            return map.args().get(0) instanceof Lambda function
                            && flow.uses().of(made).size() == 1
                    ? Optional.of(List.of(made.at(function.body())))
                    : Optional.empty();
        }
        return made.node() instanceof New empty
                ? addedTo(empty, list).map(added -> sites(added, made))
                : Optional.empty();
    }

    private static List<Site> sites(List<Node> nodes, Site near) {
        return nodes.stream().map(near::at).toList();
    }

    private static Optional<List<Node>> addedTo(New empty, Site use) {
        boolean isEmptyList =
                empty.args().isEmpty() && empty.type().simpleName().endsWith("List");
        if (!isEmptyList || !(empty.parent() instanceof Variable holder) || holder.isField()) {
            return Optional.empty();
        }
        List<Node> added = new ArrayList<>();
        for (Call mention : holder.uses()) {
            if (mention.parent() instanceof Call add && add.name().equals("add") && add.receiver() == mention) {
                added.addAll(add.args());
            } else if (mention != use.node()) {
                return Optional.empty();
            }
        }
        return Optional.of(added);
    }

    private Schema ofField(Site field, Position at) {
        List<Site> origins = flow.origins().of(field);
        if (origins.size() != 1) {
            return Schema.unknown(at);
        }
        Node made = origins.get(0).node();
        String maker =
                made instanceof New struct ? struct.type().simpleName() : made instanceof Call call ? call.name() : "";
        Call.Arguments args = Calls.written(made);
        if (!List.of("StructField", "createStructField").contains(maker)
                || args.values().isEmpty()) {
            return Schema.unknown(at);
        }
        return named(
                origins.get(0).at(args.values().get(Math.max(0, args.names().indexOf("name")))), at);
    }

    private Schema named(Site name, Position at) {
        List<String> names = loopNames.of(name);
        return Schema.of(names, names.size() == 1 ? Extent.EXACT : Extent.COMPLETE, at);
    }
}
