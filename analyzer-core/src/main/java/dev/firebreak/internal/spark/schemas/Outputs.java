package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.spark.query.Expr;
import dev.firebreak.internal.spark.query.Functions;
import dev.firebreak.internal.spark.query.Position;
import dev.firebreak.internal.spark.query.Relation;
import dev.firebreak.internal.spark.schemas.Schema.Extent;
import dev.firebreak.internal.spark.schemas.Schema.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Names the columns that a select or an aggregate gives, as Spark does. */
final class Outputs {
    private static final Map<String, String> GENERATORS = Map.of(
            "explode", "col key value",
            "explode_outer", "col key value",
            "posexplode", "pos col key value",
            "posexplode_outer", "pos col key value",
            "window", "window",
            "session_window", "session_window");

    private final Schemas schemas;

    Outputs(Schemas schemas) {
        this.schemas = schemas;
    }

    Schema of(List<Expr> outputs, Relation.Step step) {
        Schema input = schemas.of(step.input());
        List<Field> fields = new ArrayList<>();
        Extent extent = Extent.EXACT;
        for (Expr output : outputs) {
            Schema own = of(output, input);
            fields.addAll(own.fields());
            extent = extent.orLess(own.extent());
        }
        Set<String> hidden = input.hiddenKeys();
        boolean keepsAll = outputs.stream().anyMatch(Expr.Star.class::isInstance);
        return new Schema(fields, extent, hidden, keepsAll ? input.origin() : step.position());
    }

    private Schema of(Expr output, Schema input) {
        Position at = output.position();
        if (output instanceof Expr.Alias alias) {
            return alias.name().contains(Constants.HOLE)
                    ? Schema.unknown(at)
                    : new Schema(List.of(Field.computed(alias)), Extent.EXACT, Set.of(), at);
        } else if (output instanceof Expr.Column column) {
            return Schema.of(List.of(column.name()), Extent.EXACT, at);
        } else if (output instanceof Expr.Star star) {
            return expanded(star, input);
        } else if (output instanceof Expr.Constant constant) {
            return generated(String.valueOf(constant.value()), at);
        } else if (output instanceof Expr.Apply call) {
            return ofCall(call, input);
        }
        return output instanceof Expr.Window || output instanceof Expr.Subquery
                ? generated("", at)
                : Schema.unknown(at);
    }

    /** @param name what else it may be called */
    private static Schema generated(String name, Position at) {
        return new Schema(List.of(Field.of(name, Schema.Kind.GENERATED, at)), Extent.EXACT, Set.of(), at);
    }

    private Schema ofCall(Expr.Apply call, Schema input) {
        Position at = call.position();
        List<Expr> args = call.args();
        if (call.is("cast") && args.size() == 1) {
            // A cast keeps the name of a plain column. Of anything else, that turns on the release.
            Schema inner = of(args.get(0), input);
            boolean isPlain =
                    args.get(0) instanceof Expr.Column column && column.path().size() == 1;
            return isPlain ? inner : inner.or(generated("", at));
        }
        if (call.is("getitem")) {
            Expr field = args.size() == 2 ? args.get(1) : call;
            return field instanceof Expr.Constant constant
                    ? generated(String.valueOf(constant.value()), at)
                    : Schema.unknown(at);
        }
        if (call.is("identifier") && args.size() == 1 && args.get(0) instanceof Expr.Constant name) {
            String written = String.valueOf(name.value());
            return written.chars().allMatch(Character::isJavaIdentifierPart)
                    ? Schema.of(List.of(written), Extent.EXACT, at)
                    : Schema.unknown(at);
        }
        if (call.is("inline", "inline_outer") && args.size() == 1) {
            return ofStruct(Structs.fieldsOfElements(args.get(0)), at);
        }
        String names = GENERATORS.get(call.function());
        if (names != null) {
            return Schema.of(Texts.words(names), Extent.COMPLETE, at);
        }
        return Functions.givesOneColumn(call.function())
                ? generated(args.isEmpty() ? call.function() : "", at)
                : Schema.unknown(at);
    }

    private static Schema ofStruct(List<String> members, Position at) {
        return members.isEmpty() ? Schema.unknown(at) : Schema.of(members, Extent.EXACT, at);
    }

    private static List<String> membersOf(Expr.Star star, Schema whole) {
        List<Field> structs = whole.fields().stream()
                .filter(field -> field.isNamed(star.qualifier().get(0)))
                .toList();
        boolean isCertain = structs.size() == 1 && star.qualifier().size() == 1 && whole.extent() == Extent.EXACT;
        return isCertain ? structs.get(0).members() : List.of();
    }

    private Schema expanded(Expr.Star star, Schema input) {
        Schema whole = star.owners().isEmpty() ? input : schemas.ofOwners(star.owners(), star.position());
        if (star.qualifier().isEmpty()) {
            return whole;
        }
        String name = star.qualifier().get(0).toLowerCase(Locale.ROOT);
        boolean isTable = star.qualifier().size() == 1
                && whole.fields().stream().noneMatch(field -> field.isNamed(name))
                && whole.fields().stream().anyMatch(field -> field.qualifiers().contains(name));
        if (!isTable) {
            return ofStruct(membersOf(star, whole), star.position());
        }
        List<Field> own = whole.fields().stream()
                .filter(field ->
                        field.qualifiers().isEmpty() || field.qualifiers().contains(name))
                .toList();
        boolean isExact = own.stream().noneMatch(field -> field.qualifiers().isEmpty());
        List<Field> withKeys = new ArrayList<>(own);
        whole.hiddenKeys().stream()
                .sorted()
                .filter(key -> own.stream().noneMatch(field -> field.isNamed(key)))
                .forEach(key -> withKeys.add(Field.named(key, star.position())));
        return whole.with(withKeys, isExact && whole.hiddenKeys().isEmpty() ? Extent.EXACT : Extent.COMPLETE);
    }
}
