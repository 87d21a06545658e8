package dev.firebreak.internal.rules.closures.serializing;

import dev.firebreak.internal.check.fixes.DeclaredTypes;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Contexts;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Changes what a task's function captures. */
final class CaptureFixes {
    private final Symbols symbols;

    CaptureFixes(Symbols symbols) {
        this.symbols = symbols;
    }

    /** The task then has the value that the field had when the statement ran. */
    Optional<Fix> toLocals(Capture enclosing, Task task, Predicate<Variable> isSerializable) {
        Node operation = task.operation().call();
        if (enclosing.kind() != Capture.Kind.ENCLOSING
                || enclosing.chain().size() != 2
                || !(task.function().node() instanceof Lambda)) {
            return Optional.empty();
        }
        Edits edits = new Edits(operation);
        Map<Variable, String> names = new LinkedHashMap<>();
        Map<Variable, String> reads = new HashMap<>();
        for (Node use : enclosing.uses()) {
            Variable field = symbols.variable(use);
            if (field == null
                    || !field.isField()
                    || !isSerializable.test(field)
                    || (use.parent() instanceof Assign assign && assign.target() == use)
                    || (edits.isJava() && !hasTypeInScope(field, operation))) {
                return Optional.empty();
            }
            String name = names.computeIfAbsent(
                    field,
                    key -> edits.fresh(
                            "local" + Character.toUpperCase(key.name().charAt(0))
                                    + key.name().substring(1)));
            edits.replace(use.span().start(), use.focus().end(), name);
            // `this.` may be what tells the field from a local of its name.
            reads.putIfAbsent(
                    field,
                    use.span()
                            .file()
                            .text()
                            .substring(use.span().start(), use.focus().end()));
        }
        List<String> lines = names.entrySet().stream()
                .map(copy -> (edits.isJava() ? edits.writtenType(copy.getKey()).orElseThrow() : "val") + " "
                        + copy.getValue() + " = " + reads.get(copy.getKey()) + (edits.isJava() ? ";" : ""))
                .toList();
        Node statement = Contexts.statementOf(operation);
        if (statement != null && Contexts.takesDeclarationBefore(statement)) {
            lines.forEach(line -> edits.before(statement, line));
        } else if (statement != null || !wrapBody(operation, lines, edits)) {
            return Optional.empty();
        }
        return edits.unsafe("Copy the fields to local variables; the task gets the values that they have at that line");
    }

    /** An inherited field's type may be written with another file's imports, or another class's type parameters. */
    private static boolean hasTypeInScope(Variable field, Node place) {
        return field.parent() != null
                && place.isWithin(field.parent())
                && DeclaredTypes.written(field).isPresent();
    }

    /** Scala's methods need no braces until they have a second statement. */
    private static boolean wrapBody(Node operation, List<String> lines, Edits edits) {
        if (edits.isJava()
                || !(operation.routine() instanceof Method method)
                || !(method.body() instanceof Call body)) {
            return false;
        }
        SourceFile file = body.span().file();
        String lead = file.text().substring(0, body.span().start()).stripTrailing();
        String outer = file.line(method.focus().line()).replaceFirst("\\S.*", "");
        String inner = edits.lineEnd() + outer + "  ";
        if (lead.endsWith("{")) {
            lines.forEach(line -> edits.before(body, line));
        } else {
            edits.replace(lead.length(), body.span().start(), " {" + inner + String.join(inner, lines) + inner)
                    .insert(body.span().end(), edits.lineEnd() + outer + "}");
        }
        return lead.endsWith("{") || lead.endsWith("=");
    }
}
