package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.source.Language;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Jump;
import dev.firebreak.internal.tree.Lambda;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.New;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Routine;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the functions that turn a pair's value into another and leave its key alone. */
final class Pairs {
    /**
     * Such a function, written in place.
     *
     * @param locals the statements before its result
     * @param pair the tuple that it returns; null for the function of {@code mapValues}
     * @param pattern the variable that holds what a case block takes apart; null for other functions
     * @param values the expressions that give the old value
     */
    record Function(
            Routine routine,
            List<Node> locals,
            Node result,
            @Nullable Node pair,
            @Nullable Variable pattern,
            List<Node> values) {
        boolean isValue(Node node) {
            return values.contains(node);
        }

        /** Whether some of its code uses none of its variables. */
        boolean isIndependent(Node part) {
            return part.descendants().stream()
                    .noneMatch(node -> node instanceof Call call
                            && call.local() != null
                            && call.local().isWithin(routine)
                            && !call.local().isWithin(part));
        }
    }

    private final Symbols symbols;

    Pairs(Flow flow) {
        this.symbols = flow.symbols();
    }

    @Nullable
    Function valueFunction(Operation step) {
        Node given = step.call().args().get(0);
        Routine routine = given instanceof Lambda lambda
                ? lambda
                : given instanceof New made
                                && made.body() != null
                                && made.body().children().size() == 1
                                && made.body().children().get(0) instanceof Method only
                        ? only
                        : null;
        if (routine == null
                || routine.parameters().size() != 1
                || routine.results().size() != 1
                || !step.is("mapValues", "map", "mapToPair")
                || (step.is("map") && routine.language() == Language.JAVA)) {
            return null;
        }
        Node body = routine.children().get(routine.children().size() - 1);
        List<Node> statements = new ArrayList<>(body instanceof Block ? body.children() : List.of(body));
        Node last = statements.remove(statements.size() - 1);
        Node result = last instanceof Jump jump ? jump.value() : last;
        Variable parameter = routine.parameters().get(0);
        if (result == null) {
            return null;
        }
        if (step.is("mapValues")) {
            return new Function(routine, statements, result, null, null, List.copyOf(parameter.uses()));
        }
        List<Node> parts = symbols.tupleParts(result);
        if (parts == null || parts.size() != 2) {
            return null;
        }
        if (!statements.isEmpty()
                && statements.get(0) instanceof Variable whole
                && whole.name().startsWith(Variable.SYNTHETIC)
                && whole.initializer() instanceof Call subject
                && subject.local() == parameter) {
            return destructuring(routine, statements, whole, result, parts);
        }
        List<Node> values = parameter.uses().stream()
                .map(Node::parent)
                .filter(part -> part instanceof Call call
                        && call.name().equals("_2")
                        && call.args().isEmpty())
                .map(Objects::requireNonNull)
                .toList();
        boolean keepsKey = parts.get(0) instanceof Call key
                && key.name().equals("_1")
                && key.receiver() instanceof Call pair
                && pair.local() == parameter;
        return keepsKey && values.size() + 1 == parameter.uses().size()
                ? new Function(routine, statements, parts.get(1), result, null, values)
                : null;
    }

    /** Scala's {@code case (key, value) => (key, ...)}, with no guard. */
    private static @Nullable Function destructuring(
            Routine routine, List<Node> statements, Variable whole, Node pair, List<Node> parts) {
        if (statements.size() < 3
                || !(statements.get(1) instanceof Variable key)
                || !(statements.get(2) instanceof Variable value)
                || !isPart(key, "_1")
                || !isPart(value, "_2")
                || !key.uses().equals(List.of(parts.get(0)))
                || statements.stream()
                        .anyMatch(statement ->
                                statement instanceof Call guard && guard.name().equals("guard"))) {
            return null;
        }
        return new Function(
                routine,
                statements.subList(3, statements.size()),
                parts.get(1),
                pair,
                whole,
                List.copyOf(value.uses()));
    }

    private static boolean isPart(Variable variable, String name) {
        return variable.initializer() instanceof Call part
                && part.style() == Call.Style.PATTERN
                && part.name().equals(name);
    }
}
