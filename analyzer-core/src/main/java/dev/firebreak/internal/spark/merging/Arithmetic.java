package dev.firebreak.internal.spark.merging;

import dev.firebreak.internal.code.source.Texts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the operators and the library's small functions make of {@link Value}s. */
final class Arithmetic {
    private static final Map<String, String> SPELLINGS = Map.of(
            "add",
            "+",
            "sum",
            "+",
            "addExact",
            "+",
            "subtract",
            "-",
            "subtractExact",
            "-",
            "multiply",
            "*",
            "multiplyExact",
            "*",
            "divide",
            "/",
            "concat",
            "+",
            "compareTo",
            "compare");
    private static final Set<String> CONVERSIONS =
            Texts.wordSet("toDouble toFloat doubleValue floatValue toLong toInt longValue intValue valueOf");

    private static final Map<String, Value> NAMED =
            Map.of("ZERO", Value.of(0), "ONE", Value.of(1), "TEN", Value.of(10));

    private Arithmetic() {}

    /** The number that a constructor makes of a number or of its digits. */
    static Value numeral(Value given) {
        return given instanceof Value.Text text && text.text().matches("-?\\d+(\\.\\d+)?")
                ? Value.of(Double.parseDouble(text.text()))
                : given instanceof Value.Real ? given : Value.UNKNOWN;
    }

    /** @param truncates whether a division drops its remainder */
    static Value apply(String name, List<Value> operands, boolean isText, boolean truncates) {
        String operator = SPELLINGS.getOrDefault(name, name);
        if (operands.isEmpty()) {
            return NAMED.getOrDefault(name, Value.UNKNOWN);
        }
        if (operands.size() == 1) {
            return unary(operator, operands.get(0));
        }
        if (operands.size() != 2) {
            return Value.UNKNOWN;
        }
        Value left = operands.get(0);
        Value right = operands.get(1);
        if (left instanceof Value.Truth one
                && right instanceof Value.Truth other
                && (operator.equals("&&") || operator.equals("||"))) {
            return new Value.Truth(operator.equals("&&") ? one.holds() && other.holds() : one.holds() || other.holds());
        }
        if (operator.equals("+") && (isText || left instanceof Value.Text || right instanceof Value.Text)) {
            String one = Value.text(left);
            String other = Value.text(right);
            return one == null || other == null ? Value.UNKNOWN : new Value.Text(one + other);
        }
        double a = Value.number(left);
        double b = Value.number(right);
        return Double.isNaN(a) || Double.isNaN(b) ? Value.UNKNOWN : binary(operator, a, b, truncates);
    }

    private static Value binary(String operator, double a, double b, boolean truncates) {
        int order = Double.compare(a, b);
        return switch (operator) {
            case "+" -> Value.of(a + b);
            case "-" -> Value.of(a - b);
            case "*" -> Value.of(a * b);
            case "/" -> Value.of(truncates && b != 0 ? (double) (long) (a / b) : a / b);
            case "%" -> Value.of(a % b);
            case "pow" -> Value.of(Math.pow(a, b));
            case "min" -> Value.of(Math.min(a, b));
            case "max" -> Value.of(Math.max(a, b));
            case "compare" -> Value.of(order);
            case "<" -> new Value.Truth(order < 0);
            case "<=" -> new Value.Truth(order <= 0);
            case ">" -> new Value.Truth(order > 0);
            case ">=" -> new Value.Truth(order >= 0);
            case "==", "equals" -> new Value.Truth(order == 0);
            case "!=" -> new Value.Truth(order != 0);
            default -> Value.UNKNOWN;
        };
    }

    private static Value unary(String operator, Value operand) {
        double number = Value.number(operand);
        return switch (operator) {
            case "unary_!" -> operand instanceof Value.Truth truth ? new Value.Truth(!truth.holds()) : Value.UNKNOWN;
            case "unary_-", "negate" -> Value.of(-number);
            case "apply" -> numeral(operand);
            case "abs" -> Value.of(Math.abs(number));
            case "sqrt" -> Value.of(Math.sqrt(number));
            default -> CONVERSIONS.contains(operator) ? Value.of(number) : Value.UNKNOWN;
        };
    }

    static Value joined(Value first, Value second) {
        List<Value> one = Value.elements(first);
        List<Value> other = Value.elements(second);
        return one == null || other == null
                ? Value.UNKNOWN
                : new Value.Items(Stream.concat(one.stream(), other.stream()).toList());
    }
}
