package dev.firebreak.internal.rules.fixing;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the functions that turn a pair's value into another and leave its key alone. */
public final class Pairs {
    /**
     * Such a function, written in place.
     *
     * @param locals the statements before its result
     * @param pair the tuple that it returns; null for the function of {@code mapValues}
     * @param pattern null unless it takes the pair apart with one
     * @param values the expressions that give the old value
     */
    public record Function(
            Routine routine,
            List<Node> locals,
            Node result,
            @Nullable Node pair,
            @Nullable Pattern pattern,
            List<Node> values) {
        public boolean isValue(Node node) {
            return values.contains(node);
        }

        /** Whether some of its code uses none of its variables. */
        public boolean isIndependent(Node part) {
            return part.descendants().stream()
                    .noneMatch(node -> node instanceof Call call
                            && call.local() != null
                            && call.local().isWithin(routine)
                            && !call.local().isWithin(part));
        }
    }

    /**
     * Scala's {@code (key, value)}.
     *
     * @param isName whether the value's pattern is just a name or {@code _}
     */
    public record Pattern(Span whole, Span value, boolean isName) {}

    private final Symbols symbols;

    public Pairs(Flow flow) {
        this.symbols = flow.symbols();
    }

    public @Nullable Function valueFunction(Operation step) {
        Routine routine = routineOf(step.call().args().get(0));
        if (routine == null
                || routine.parameters().size() != 1
                || routine.results().size() != 1
                || !step.is("mapValues", "map", "mapToPair")
                || (step.is("map") && routine.language() == Language.JAVA)) {
            return null;
        }
        List<Node> statements =
                statementsOf(routine.children().get(routine.children().size() - 1));
        if (statements.isEmpty()) {
            return null;
        }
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
        if (parts == null || parts.size() != 2 || hasNamedArguments(result)) {
            return null;
        }
        if (!statements.isEmpty()
                && statements.get(0) instanceof Variable whole
                && whole.name().startsWith(Variable.SYNTHETIC)
                && whole.initializer() instanceof Call subject
                && subject.local() == parameter) {
            Type key = symbols.libraryTypeOf(step.input().node()).arg(0).arg(0);
            return parameter.uses().size() == 1 ? destructuring(routine, statements, result, key) : null;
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

    /** Those of a {@code case} follow its pattern's variables, in a block of their own. */
    private static List<Node> statementsOf(Node body) {
        List<Node> statements = new ArrayList<>(body instanceof Block ? body.children() : List.of(body));
        if (body instanceof Block outer
                && outer.result() instanceof Block inner
                && outer.span().text().startsWith("case")) {
            statements.remove(inner);
            statements.addAll(inner.children());
        }
        return statements;
    }

    private @Nullable Routine routineOf(Node given) {
        if (given instanceof Call reference && reference.style() == Call.Style.REFERENCE) {
            return symbols.expand(reference, 1);
        }
        if (given instanceof New made && made.body() != null) {
            List<Node> members = made.body().children();
            return members.size() == 1 && members.get(0) instanceof Method only ? only : null;
        }
        return given instanceof Lambda lambda ? lambda : null;
    }

    private static boolean hasNamedArguments(Node pair) {
        Call.Arguments arguments = pair instanceof New made ? made.arguments() : ((Call) pair).arguments();
        return !arguments.names().stream().allMatch(String::isEmpty);
    }

    /** Scala's {@code case (key, value) => (key, ...)}, with no guard. */
    private @Nullable Function destructuring(Routine routine, List<Node> statements, Node pair, Type keyType) {
        List<Node> parts = requireNonNull(symbols.tupleParts(pair));
        Span whole = statements.get(0).span();
        if (statements.size() < 2
                || !(statements.get(1) instanceof Variable key)
                || !isPart(key, "_1")
                || !key.uses().equals(List.of(parts.get(0)))
                || statements.stream()
                        .anyMatch(statement ->
                                statement instanceof Call guard && guard.name().equals("guard"))) {
            return null;
        }
        Span keyPattern = key.span();
        if (key.initializer() instanceof Cast typed) {
            if (!new PairTypes(symbols).isWrittenAs(keyType, typed.type(), key)) {
                return null;
            }
            keyPattern = typed.span();
        }
        Span valuePattern = secondPart(whole, keyPattern);
        if (valuePattern == null) {
            return null;
        }
        Variable value = statements.size() > 2
                        && statements.get(2) instanceof Variable next
                        && isPart(next, "_2")
                        && whole.contains(next.span())
                ? next
                : null;
        boolean isName = valuePattern.text().equals(value == null ? "_" : value.name());
        return new Function(
                routine,
                statements.subList(value == null ? 2 : 3, statements.size()),
                parts.get(1),
                pair,
                new Pattern(whole, valuePattern, isName),
                value == null ? List.of() : List.copyOf(value.uses()));
    }

    /** All that stands between the comma and the closing bracket; the tree keeps only a pattern's names. */
    private static @Nullable Span secondPart(Span tuple, Span first) {
        String text = tuple.file().text();
        int comma = Brackets.next(text, first.end());
        int last = Brackets.previous(text, tuple.end() - 1);
        return text.charAt(tuple.start()) == '(' && text.charAt(comma) == ',' && text.charAt(last) != ','
                ? new Span(tuple.file(), Brackets.next(text, comma + 1), last + 1)
                : null;
    }

    private static boolean isPart(Variable variable, String name) {
        Node source = variable.initializer() instanceof Cast typed ? typed.value() : variable.initializer();
        return source instanceof Call part
                && part.style() == Call.Style.PATTERN
                && part.name().equals(name);
    }
}
