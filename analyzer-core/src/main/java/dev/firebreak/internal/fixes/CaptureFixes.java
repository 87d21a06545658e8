package dev.firebreak.internal.fixes;

import dev.firebreak.internal.flow.Definitions;
import dev.firebreak.internal.flow.Flow;
import dev.firebreak.internal.flow.Site;
import dev.firebreak.internal.flow.Use;
import dev.firebreak.internal.source.SourceFile;
import dev.firebreak.internal.spark.Labels;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tasks.Capture;
import dev.firebreak.internal.tasks.Task;
import dev.firebreak.internal.tasks.Tasks;
import dev.firebreak.internal.tree.Assign;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Lambda;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.Modifier;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Changes what a task's function captures. */
public final class CaptureFixes {
    private final Flow flow;
    private final Symbols symbols;
    private final Tasks tasks;

    public CaptureFixes(Flow flow, Tasks tasks) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.tasks = tasks;
    }

    /** One broadcast serves all the tasks that use the variable, so each of their findings has the same fix. */
    public Optional<Fix> toBroadcast(Capture capture) {
        Variable variable = capture.variable();
        if (capture.kind() != Capture.Kind.LOCAL
                || variable == null
                || !(variable.parent() instanceof Block block)
                || variable.initializer() == null
                || !variable.assignments().isEmpty()
                || variable.is(Modifier.LAZY)
                || variable.is(Modifier.IMPLICIT)
                || variable.name().startsWith(Variable.SYNTHETIC)) {
            return Optional.empty();
        }
        List<Call> inTasks = variable.uses().stream().filter(this::isInTask).toList();
        if (inTasks.isEmpty() || !inTasks.containsAll(capture.uses())) {
            return Optional.empty();
        }
        Node statement = Definitions.childTowards(inTasks.get(0), variable);
        Optional<Contexts.Context> context =
                statement.parent() == block ? Contexts.at(statement, symbols) : Optional.empty();
        Edits edits = new Edits(variable);
        if (context.isEmpty()
                || context.get().isJavaApi() != edits.isJava()
                || mayChangeFrom(statement, variable)
                || (statement instanceof Variable local && local.initializer() instanceof Lambda && !edits.isJava())) {
            return Optional.empty();
        }
        String name = edits.fresh(variable.name() + "Broadcast");
        String made = name + " = " + context.get().text() + ".broadcast(" + variable.name() + ")";
        if (!edits.isJava()) {
            edits.before(statement, "val " + made);
        } else if (!variable.header().type().isWritten()
                || edits.writtenType(variable).isPresent()) {
            edits.before(
                    statement,
                    edits.writtenType(variable)
                                    .map(type ->
                                            edits.imported("org.apache.spark.broadcast.Broadcast") + "<" + type + "> ")
                                    .orElse("var ")
                            + made + ";");
        } else {
            return Optional.empty();
        }
        inTasks.forEach(use -> edits.rename(use.focus(), name + (edits.isJava() ? ".value()" : ".value")));
        return edits.safe("Broadcast " + Labels.of(variable));
    }

    private boolean isInTask(Node use) {
        for (Node around = use.routine(); around != null; around = around.parent()) {
            if (tasks.isTaskFunction(around)) {
                return true;
            }
        }
        return false;
    }

    /** Tasks will share one copy, so neither they nor the driver may change it, nor hand it to code that might. */
    private boolean mayChangeFrom(Node statement, Variable variable) {
        List<Site> pending = new ArrayList<>(List.of(Site.anywhere(variable)));
        for (int i = 0; i < pending.size() && i < 64; i++) {
            for (Use use : flow.uses().of(pending.get(i))) {
                Node consumer = use.consumer();
                if (use.site().outermost().node().span().isBefore(statement.span())) {
                    continue;
                }
                boolean isAssigned = consumer.parent() instanceof Assign cell && cell.target() == consumer;
                boolean isUnknown = use.role() == Use.Role.ARGUMENT
                        ? symbols.signature(consumer) == null
                        : use.role() == Use.Role.RECEIVER
                                && symbols.signature(consumer) == null
                                && !symbols.typeOf(consumer).isScalar();
                if (isAssigned
                        || isUnknown
                        || use.role() == Use.Role.UPDATED
                        || (symbols.hasTrait(consumer, "mutates")
                                && symbols.subject((Call) consumer)
                                        == use.operand().node())) {
                    return true;
                }
                if (symbols.libraryTypeOf(consumer).isCollection()
                        && (symbols.hasTrait(consumer, "part") || use.role() == Use.Role.APPLIED)
                        && !pending.contains(use.site())) {
                    pending.add(use.site());
                }
            }
        }
        return flow.symbols().typeOf(variable).decl() != null
                || List.of("Iterator", "Stream")
                        .contains(symbols.typeOf(variable).simpleName());
    }

    /** The task then has the value that the field had when the statement ran. */
    public Optional<Fix> toLocals(Capture enclosing, Task task, Predicate<Variable> isSerializable) {
        Node operation = task.operation().call();
        if (enclosing.kind() != Capture.Kind.ENCLOSING
                || enclosing.chain().size() != 2
                || !(task.function().node() instanceof Lambda)) {
            return Optional.empty();
        }
        Edits edits = new Edits(operation);
        Map<Variable, String> names = new LinkedHashMap<>();
        for (Node use : enclosing.uses()) {
            Variable field = symbols.variable(use);
            if (field == null
                    || !field.isField()
                    || !isSerializable.test(field)
                    || (use.parent() instanceof Assign assign && assign.target() == use)
                    || (edits.isJava() && edits.writtenType(field).isEmpty())) {
                return Optional.empty();
            }
            String name = names.computeIfAbsent(
                    field,
                    key -> edits.fresh(
                            "local" + Character.toUpperCase(key.name().charAt(0))
                                    + key.name().substring(1)));
            edits.replace(use.span().start(), use.focus().end(), name);
        }
        List<String> lines = names.entrySet().stream()
                .map(copy -> (edits.isJava() ? edits.writtenType(copy.getKey()).orElseThrow() : "val") + " "
                        + copy.getValue() + " = " + copy.getKey().name() + (edits.isJava() ? ";" : ""))
                .toList();
        Node statement = Contexts.statementOf(operation);
        if (statement != null) {
            lines.forEach(line -> edits.before(statement, line));
        } else if (!wrapBody(operation, lines, edits)) {
            return Optional.empty();
        }
        return edits.unsafe("Copy the fields to local variables");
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
