package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.spark.query.Expr;
import java.util.List;
import java.util.stream.IntStream;

/** Names the fields of a struct that a query builds. */
final class Structs {
    private Structs() {}

    /** Empty for any other expression, and unless all the names are known. */
    static List<String> fieldsOf(Expr value) {
        List<Expr> args = value.children();
        List<String> names = List.of();
        if (value.is("struct")) {
            names = args.stream().map(Structs::nameOf).toList();
        } else if (value.is("named_struct") && args.stream().noneMatch(Expr.Unknown.class::isInstance)) {
            names = IntStream.range(0, args.size() / 2)
                    .mapToObj(i -> textOf(args.get(2 * i)))
                    .toList();
        }
        return names.stream().anyMatch(name -> name.contains(Constants.HOLE)) ? List.of() : names;
    }

    /** The same for the elements of an array that is written out. */
    static List<String> fieldsOfElements(Expr array) {
        List<List<String>> each =
                array.children().stream().map(Structs::fieldsOf).distinct().toList();
        return array.is("array") && each.size() == 1 ? each.get(0) : List.of();
    }

    private static String nameOf(Expr field) {
        if (field instanceof Expr.Alias alias) {
            return alias.name();
        }
        return field instanceof Expr.Column column ? column.name() : Constants.HOLE;
    }

    private static String textOf(Expr name) {
        return name instanceof Expr.Constant constant && constant.value() instanceof String text
                ? text
                : Constants.HOLE;
    }
}
