package dev.firebreak.internal.spark.merging;

import dev.firebreak.internal.code.tree.ClassDecl;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a merge function is worked through with: a made-up operand, or something built from such. */
sealed interface Value {
    Value UNKNOWN = new Unknown();

    /** Anything that the arithmetic cannot follow. It differs from nothing. */
    record Unknown() implements Value {}

    /** Whole numbers too. */
    record Real(double number) implements Value {}

    record Text(String text) implements Value {}

    record Truth(boolean holds) implements Value {}

    /** The elements of a list, in order. */
    record Items(List<Value> elements) implements Value {}

    /** A tuple, an array or an object. With a seed it is an operand, which takes whatever shape it is asked for. */
    final class Parts implements Value {
        private final Map<String, Value> known = new TreeMap<>();
        private final @Nullable ClassDecl type;
        private final double seed;
        private final boolean varies;

        /** @param varies whether its parts differ from each other */
        Parts(@Nullable ClassDecl type, double seed, boolean varies) {
            this.type = type;
            this.seed = seed;
            this.varies = varies;
        }

        Parts(@Nullable ClassDecl type) {
            this(type, Double.NaN, false);
        }

        @Nullable
        ClassDecl type() {
            return type;
        }

        Value get(String name) {
            return Double.isNaN(seed)
                    ? known.getOrDefault(name, UNKNOWN)
                    : known.computeIfAbsent(
                            name,
                            key -> new Parts(
                                    null, varies ? seed * (2 + Math.floorMod(key.hashCode(), 5)) : seed, varies));
        }

        void set(String name, Value value) {
            known.put(name, value);
        }
    }

    /**
     * Where two values differ.
     *
     * @param part the name of the tuple's or object's part; empty for the whole
     */
    record Difference(String part, String one, String other) {}

    static boolean isKnown(Value value) {
        return value instanceof Parts parts
                ? parts.known.values().stream().allMatch(part -> part != value && isKnown(part))
                : !value.equals(UNKNOWN);
    }

    static Value of(double number) {
        return Double.isFinite(number) ? new Real(number) : UNKNOWN;
    }

    /** NaN where it is not one. */
    static double number(Value value) {
        return value instanceof Real real ? real.number() : value instanceof Parts operand ? operand.seed : Double.NaN;
    }

    static @Nullable String text(Value value) {
        double number = number(value);
        return value instanceof Text text
                ? text.text()
                : Double.isNaN(number)
                        ? null
                        : BigDecimal.valueOf(number)
                                .round(new java.math.MathContext(6))
                                .stripTrailingZeros()
                                .toPlainString();
    }

    static @Nullable List<Value> elements(Value value) {
        if (value instanceof Parts grown && grown.known.get("") instanceof Items items) {
            return items.elements();
        }
        return value instanceof Items items
                ? items.elements()
                : Double.isNaN(number(value)) ? null : List.of(of(number(value)));
    }

    static @Nullable Difference difference(Value one, Value other, String part, int depth) {
        if (depth > 8) {
            return null;
        }
        if (isList(one) || isList(other)) {
            List<Value> left = elements(one);
            List<Value> right = elements(other);
            return left == null || right == null || left.equals(right)
                    ? null
                    : new Difference(part, show(left), show(right));
        }
        if (one instanceof Parts left
                && other instanceof Parts right
                && !(left.known.isEmpty() && right.known.isEmpty())) {
            for (String name : Stream.concat(left.known.keySet().stream(), right.known.keySet().stream())
                    .toList()) {
                Difference found = difference(left.get(name), right.get(name), name, depth + 1);
                if (found != null) {
                    return found;
                }
            }
            return null;
        }
        String left = text(one);
        String right = text(other);
        boolean isRounding = Math.abs(number(one) - number(other)) <= 1e-6 * Math.max(1, Math.abs(number(one)));
        return left == null || right == null || left.equals(right) || isRounding
                ? null
                : new Difference(part, left, right);
    }

    private static boolean isList(Value value) {
        return value instanceof Items || (value instanceof Parts grown && grown.known.containsKey(""));
    }

    private static String show(List<Value> elements) {
        return elements.stream()
                .map(element -> Objects.requireNonNullElse(text(element), "?"))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
