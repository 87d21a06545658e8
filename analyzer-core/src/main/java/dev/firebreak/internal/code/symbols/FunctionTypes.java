package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.source.Texts;
import java.util.List;
import java.util.stream.Stream;

/** Reads the type arguments of function interfaces: Scala's, the JDK's and the framework's. */
public final class FunctionTypes {
    /** The methods through which a function object is called. */
    public static final List<String> ENTRY_POINTS = Texts.words("call apply compare accept test");

    private FunctionTypes() {}

    static List<Type> parameters(Type function) {
        if (!function.is("Function")) {
            return List.of();
        }
        String name = function.simpleName();
        if (name.equals("ReduceFunction") || name.equals("Comparator") || name.equals("BinaryOperator")) {
            return List.of(function.arg(0), function.arg(0));
        }
        if (name.endsWith("GroupsFunction")) {
            return List.of(function.arg(0), iterator(function.arg(1)));
        }
        if (name.contains("Partition")) {
            return List.of(iterator(function.arg(0)));
        }
        return function.args().subList(0, Math.max(0, function.args().size() - resultArguments(name)));
    }

    static Type result(Type function) {
        if (!function.is("Function")) {
            return Type.UNKNOWN;
        }
        String name = function.simpleName();
        int last = function.args().size() - 1;
        Type result =
                switch (resultArguments(name)) {
                    case 2 -> Type.pair(function.arg(last - 1), function.arg(last));
                    case 1 -> function.arg(last);
                    default ->
                        name.startsWith("Double")
                                ? Type.DOUBLE
                                : name.endsWith("Operator") || name.equals("ReduceFunction")
                                        ? function.arg(0)
                                        : Type.UNKNOWN;
                };
        return name.contains("FlatMap") || name.equals("MapPartitionsFunction") ? iterator(result) : result;
    }

    /** How many of the last type arguments describe the result. */
    private static int resultArguments(String name) {
        if (name.startsWith("Pair")) {
            return 2;
        }
        return Stream.of("Void", "Foreach", "Filter", "Consumer", "Predicate", "Double", "Operator", "Reduce")
                        .anyMatch(name::contains)
                ? 0
                : 1;
    }

    private static Type iterator(Type element) {
        return Type.library("Iterator", "Seq", element);
    }
}
