package dev.firebreak.internal.spark.query;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What is known of the functions in an {@link Expr.Apply}. They go by their names in SQL, in lower case. Operators are
 * {@code = <> <=> < <= > >= + - * / %}, {@code and}, {@code or}, {@code not}, {@code isnull}, {@code isnotnull},
 * {@code in}, {@code between}, {@code like}, {@code cast}, {@code when}, {@code getitem}, {@code asc} and {@code desc}.
 */
public final class Functions {
    /** A function that the job defines. */
    public static final String UDF = "<udf>";

    /** An aggregate that the job defines. */
    public static final String UDAF = "<udaf>";

    private static final Map<String, Set<String>> KINDS = load();

    private Functions() {}

    private static Map<String, Set<String>> load() {
        Map<String, Set<String>> kinds = new HashMap<>();
        Set<String> section = new HashSet<>();
        for (String line :
                Texts.resource(Functions.class, "functions.txt").lines().toList()) {
            if (line.startsWith("[")) {
                section = kinds.computeIfAbsent(line.substring(1, line.indexOf(']')), kind -> new HashSet<>());
            } else if (!line.startsWith("#")) {
                section.addAll(Texts.words(line.toLowerCase(Locale.ROOT)));
            }
        }
        return kinds;
    }

    private static boolean is(String kind, String function) {
        return requireNonNull(KINDS.get(kind)).contains(function.toLowerCase(Locale.ROOT));
    }

    /** Whether it is among the static functions of the Column API. */
    public static boolean isInApi(String function) {
        return is("plain", function) || isAggregate(function) || isGenerator(function);
    }

    /** Whether it is Spark's own, and gives one column that is named after the call. */
    public static boolean givesOneColumn(String function) {
        return is("plain", function) || is("operators", function) || isAggregate(function) || function.equals(UDF);
    }

    public static boolean isAggregate(String function) {
        return is("aggregates", function) || isCollecting(function) || function.equals(UDAF);
    }

    /** An aggregate whose result holds all its rows. */
    public static boolean isCollecting(String function) {
        return is("collecting", function);
    }

    /** It gives any number of rows, or several columns. */
    public static boolean isGenerator(String function) {
        return is("generators", function);
    }

    public static boolean hasFewValues(String function) {
        return is("few", function);
    }

    /** Whether the API reads a text at this position as a column's name. */
    public static boolean takesNameAt(String function, int index) {
        return is("named", function) || (index == 0 && is("first-named", function));
    }

    /** The calls in an expression that make one value of a group's rows. Those over a window do not. */
    public static List<Expr.Apply> aggregatesIn(Expr expression) {
        List<Expr> parts = expression.parts();
        Set<Position> windowed = new HashSet<>();
        for (Expr part : parts) {
            if (part instanceof Expr.Window window) {
                windowed.add(window.function().position());
            }
        }
        List<Expr.Apply> found = new ArrayList<>();
        for (Expr part : parts) {
            if (part instanceof Expr.Apply call
                    && isAggregate(call.function())
                    && !windowed.contains(call.position())) {
                found.add(call);
            }
        }
        return found;
    }
}
