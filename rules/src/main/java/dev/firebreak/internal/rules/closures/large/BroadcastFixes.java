package dev.firebreak.internal.rules.closures.large;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Assurance;
import dev.firebreak.internal.rules.fixing.Contexts;
import dev.firebreak.internal.rules.fixing.Shipping;
import dev.firebreak.internal.spark.operations.Fetch;
import dev.firebreak.internal.spark.operations.Labels;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.Tasks;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Has tasks read a captured local from a broadcast. */
final class BroadcastFixes {
    private static final String CHANGE =
            "tasks then share the value as it was at that line, and `spark.serializer` has to carry it";
    private static final List<String> SOLID_CLASSES =
            List.of("Array", "ArrayList", "HashMap", "HashSet", "LinkedHashSet");
    private static final List<String> SOLID_CONVERSIONS = List.of("toMap", "toSet", "toList", "toVector", "toArray");
    /** Java's actions give wrappers of Scala's collections, which Kryo cannot rebuild. */
    private static final Map<String, String> JAVA_COPIES = Map.of(
            "collect", "java.util.ArrayList",
            "collectAsList", "java.util.ArrayList",
            "collectAsMap", "java.util.LinkedHashMap");

    private final Flow flow;
    private final Symbols symbols;
    private final Tasks tasks;
    private final Contexts contexts;
    private final Shipping shipping;

    BroadcastFixes(Flow flow, Tasks tasks, Shipping shipping) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.tasks = tasks;
        this.contexts = new Contexts(flow);
        this.shipping = shipping;
    }

    /** One broadcast serves all the tasks that use the variable, so each of their findings has the same fix. */
    Optional<Fix> toBroadcast(Capture capture) {
        Variable variable = capture.variable();
        if (capture.kind() != Capture.Kind.LOCAL || variable == null || !isPlainLocal(variable)) {
            return Optional.empty();
        }
        List<Call> inTasks = variable.uses().stream().filter(this::isInTask).toList();
        if (inTasks.isEmpty()
                || !inTasks.containsAll(capture.uses())
                || inTasks.stream().anyMatch(use -> feedsStream(use, variable))) {
            return Optional.empty();
        }
        Node statement = Definitions.childTowards(inTasks.get(0), variable);
        if (statement.parent() != variable.parent() || !runsWhereWritten(statement) || mayLackClassTag(variable)) {
            return Optional.empty();
        }
        Edits edits = new Edits(variable);
        String name = edits.fresh(variable.name() + "Broadcast");
        Optional<String> declaration = contexts.at(statement, inTasks.get(inTasks.size() - 1))
                .flatMap(context -> declaration(variable, name, context, edits));
        if (declaration.isEmpty()) {
            return Optional.empty();
        }
        edits.before(statement, declaration.get());
        inTasks.forEach(use -> edits.rename(use.focus(), name + (edits.isJava() ? ".value()" : ".value")));
        return new Changes(flow, statement, variable, this::isInTask)
                .ofSharing()
                .and(ofSerializing(variable, edits.isJava()))
                .offer(edits, "Broadcast " + Labels.of(variable), CHANGE);
    }

    private static boolean isPlainLocal(Variable variable) {
        return variable.parent() instanceof Block
                && variable.initializer() != null
                && variable.assignments().isEmpty()
                && !variable.is(Modifier.LAZY)
                && !variable.is(Modifier.IMPLICIT)
                && !variable.name().startsWith(Variable.SYNTHETIC);
    }

    private static boolean runsWhereWritten(Node statement) {
        boolean isDeferred = statement instanceof Routine
                || (statement instanceof Variable local
                        && statement.language().hasUniformAccess()
                        && (local.is(Modifier.LAZY) || local.initializer() instanceof Lambda));
        return !isDeferred && Contexts.takesDeclarationBefore(statement);
    }

    /** Scala's {@code broadcast} needs one, which an array of a type parameter may not have. */
    private boolean mayLackClassTag(Variable variable) {
        Type type = symbols.typeOf(variable);
        boolean isGeneric = variable.outwards()
                .anyMatch(node -> node instanceof Method method
                        && !method.typeParameters().isEmpty());
        return variable.language().hasUniformAccess() && isGeneric && !type.isKnown();
    }

    private Optional<String> declaration(Variable variable, String name, Contexts.Context context, Edits edits) {
        if (!edits.isJava()) {
            return Optional.of("val " + name + " = " + context.core() + ".broadcast(" + variable.name() + ")");
        }
        Optional<String> type = edits.writtenType(variable);
        Optional<String> copy = copyClass(variable);
        if (type.isEmpty() && (variable.header().type().isWritten() || copy.isPresent())) {
            return Optional.empty();
        }
        String maker = context.isJavaApi()
                ? context.text()
                : edits.imported("org.apache.spark.api.java.JavaSparkContext") + ".fromSparkContext(" + context.text()
                        + ")";
        String value = copy.map(solid -> "new " + edits.imported(solid) + "<>(" + variable.name() + ")")
                .orElse(variable.name());
        String declared = type.map(held -> edits.imported("org.apache.spark.broadcast.Broadcast") + "<" + held + ">")
                .orElse("var");
        return Optional.of(declared + " " + name + " = " + maker + ".broadcast(" + value + ");");
    }

    private Optional<String> copyClass(Variable variable) {
        List<Site> origins = origins(variable);
        boolean takesCopy = List.of("List", "Collection", "Map")
                .contains(symbols.typeOf(variable).simpleName());
        Operation action = takesCopy && origins.size() == 1 ? Operation.at(origins.get(0), symbols) : null;
        return Optional.ofNullable(action == null ? null : JAVA_COPIES.get(action.name()));
    }

    private List<Site> origins(Variable variable) {
        return flow.origins().of(Site.anywhere(requireNonNull(variable.initializer())));
    }

    /** A closure goes through Java's serialization, but a broadcast through {@code spark.serializer}. */
    private Assurance ofSerializing(Variable variable, boolean isJava) {
        if (shipping.needsRegistration() || shipping.usesConnect(variable.unit())) {
            return Assurance.HARMFUL;
        }
        List<Site> origins = origins(variable);
        boolean isSolid = (isJava && copyClass(variable).isPresent())
                || (!origins.isEmpty() && origins.stream().allMatch(origin -> isSolid(origin.node(), isJava)));
        if (isSolid && Shipping.isPlain(symbols.typeOf(variable).arg(0))) {
            return Assurance.ESTABLISHED;
        }
        return shipping.mayUseKryo() ? Assurance.HARMFUL : Assurance.OPEN;
    }

    /** Whether an expression makes an array or a standard collection that holds its elements itself. */
    private boolean isSolid(Node made, boolean isJava) {
        Type type = symbols.typeOf(made);
        if (made instanceof New fresh) {
            return fresh.body() == null && type.decl() == null && SOLID_CLASSES.contains(type.simpleName());
        }
        if (isJava || !(made instanceof Call call) || symbols.signature(call) == null) {
            return false;
        }
        if (SOLID_CONVERSIONS.contains(call.name())) {
            // A map's `toMap` gives the map itself, which may be a view.
            return call.receiver() != null && !symbols.typeOf(call.receiver()).is("Map");
        }
        return symbols.hasTrait(call, Fetch.ALL) || type.simpleName().equals("Array");
    }

    private boolean isInTask(Node use) {
        return use.routine() != null && use.routine().outwards().anyMatch(tasks::isTaskFunction);
    }

    /** A stream cannot restart from a checkpoint that holds a broadcast. */
    private boolean feedsStream(Node use, Variable variable) {
        return use.outwards()
                .takeWhile(node -> node != variable.parent())
                .filter(node -> node instanceof Lambda || node instanceof New || node instanceof Call)
                .flatMap(node -> flow.uses().of(Site.anywhere(node)).stream())
                .anyMatch(handed -> handed.consumer()
                        .outwards()
                        .takeWhile(node -> node != variable.parent())
                        .anyMatch(contexts::isStreamStep));
    }
}
