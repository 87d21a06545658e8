package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a live Spark context that a statement can name, and the place for a new declaration. */
public final class Contexts {
    /** @param isJavaApi whether it is a {@code JavaSparkContext} */
    public record Context(String text, boolean isJavaApi) {
        /** The Scala context, which has the accumulators. */
        public String core() {
            return isJavaApi ? text + ".sc()" : text;
        }
    }

    private final Flow flow;
    private final Symbols symbols;

    public Contexts(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /**
     * That of the statement's own language is preferred.
     *
     * @param lastUse the context must not have been stopped by then
     */
    public Optional<Context> at(Node statement, Node lastUse) {
        boolean isJava = statement.language() == Language.JAVA;
        Set<String> names = new HashSet<>();
        List<Variable> visible = new ArrayList<>();
        Node child = statement;
        for (; child.parent() != null && !(child.parent() instanceof ClassDecl); child = child.parent()) {
            for (Node sibling : child.parent().children()) {
                // In Scala a later local hides an outer name in all of its block.
                if (sibling instanceof Variable variable
                        && names.add(variable.name())
                        && variable.span().isBefore(child.span())) {
                    visible.add(variable);
                }
            }
            if (child.parent() instanceof Lambda batches && runsForEachBatch(batches)) {
                return ofBatch(batches, isJava);
            }
        }
        List<Call> stops = stopsIn(child, lastUse);
        visible.removeIf(local -> stops.stream().anyMatch(stop -> !stop.span().isBefore(local.span())));
        if (stops.isEmpty()) {
            visible.addAll(fieldsReadBefore(child, lastUse, names));
        }
        return visible.stream()
                .flatMap(variable -> named(variable, isJava).stream())
                .min(Comparator.<Context, Boolean>comparing(context -> context.isJavaApi() != isJava)
                        .thenComparingInt(context -> context.text().length()))
                .or(() -> visible.stream()
                        .filter(data -> isReadBy(statement, data))
                        .flatMap(data -> ofData(data, isJava).stream())
                        .findFirst());
    }

    /** A field that the member does not read yet may be unset, or would become part of a serialized object. */
    private List<Variable> fieldsReadBefore(Node member, Node lastUse, Set<String> hidden) {
        return member.descendants().stream()
                .filter(node -> node instanceof Call read
                        && (read.receiver() == null || read.receiver() instanceof This)
                        && read.routine() == member
                        && read.span().isBefore(lastUse.span()))
                .map(symbols::variable)
                .filter(field -> field != null && field.isField() && !hidden.contains(field.name()))
                .distinct()
                .toList();
    }

    private static boolean isReadBy(Node statement, Variable local) {
        return !local.name().startsWith(Variable.SYNTHETIC)
                && !local.is(Modifier.BY_NAME)
                && local.uses().stream()
                        .anyMatch(use -> use.isWithin(statement) && use.routine() == statement.routine());
    }

    /** The context that an RDD or a Dataset belongs to. */
    private Optional<Context> ofData(Variable data, boolean isJava) {
        Type type = symbols.typeOf(data);
        String path;
        if (type.is(SparkApi.DATASET)) {
            path = isJava ? ".sparkSession().sparkContext()" : ".sparkSession.sparkContext";
        } else if (type.is(SparkApi.RDD) && !type.name().endsWith("Functions")) {
            path = isJava ? ".context()" : ".context";
        } else {
            return Optional.empty();
        }
        return Optional.of(new Context(data.name() + path, false));
    }

    private List<Call> stopsIn(Node member, Node lastUse) {
        return member.descendants().stream()
                .filter(Call.class::isInstance)
                .map(Call.class::cast)
                .filter(call -> List.of("stop", "close").contains(call.name())
                        && call.receiver() != null
                        && SparkApi.isEntryPoint(symbols.typeOf(call.receiver()))
                        && call.span().isBefore(lastUse.span()))
                .toList();
    }

    private Optional<Context> named(Variable variable, boolean isJava) {
        if (!variable.assignments().isEmpty()
                || variable.name().startsWith(Variable.SYNTHETIC)
                || (variable.initializer() == null && variable.parameterIndex() < 0 && !variable.isField())) {
            return Optional.empty();
        }
        Type type = symbols.typeOf(variable);
        if (type.is(SparkApi.SESSION)) {
            return Optional.of(new Context(variable.name() + (isJava ? ".sparkContext()" : ".sparkContext"), false));
        }
        return type.is(SparkApi.CONTEXT) && (!isJava || variable.header().type().isWritten())
                ? Optional.of(new Context(variable.name(), type.simpleName().startsWith("Java")))
                : Optional.empty();
    }

    /** A stream's checkpoint holds such a function, which therefore cannot capture a context. */
    private boolean runsForEachBatch(Lambda function) {
        return flow.uses().asFunction(function, Frame.ANY).stream().anyMatch(use -> isStreamStep(use.consumer()));
    }

    public boolean isStreamStep(Node node) {
        Signature row = symbols.signature(node);
        return row != null && row.family().equals(SparkApi.DSTREAM);
    }

    private Optional<Context> ofBatch(Lambda function, boolean isJava) {
        return function.parameters().stream()
                .limit(1)
                .filter(batch -> !batch.uses().isEmpty() && !batch.name().startsWith(Variable.SYNTHETIC))
                .filter(batch -> symbols.typeOf(batch).is(SparkApi.RDD))
                .filter(batch -> function.body().descendants().stream()
                        .noneMatch(node ->
                                node instanceof Variable local && local.name().equals(batch.name())))
                .findFirst()
                .flatMap(batch -> ofData(batch, isJava));
    }

    /** Scala refuses a new local between the use of a local method or lazy value and its definition. */
    public static boolean takesDeclarationBefore(Node statement) {
        return statement.parent() instanceof Block block
                && block.descendants().stream()
                        .noneMatch(node -> node instanceof Call use
                                && use.span().isBefore(statement.span())
                                && use.local() != null
                                && use.local().parent() == block
                                && !use.local().span().isBefore(statement.span()));
    }

    /** The statement of the nearest block, in the same routine, that holds a node. */
    public static @Nullable Node statementOf(Node node) {
        Node child = node;
        while (child.parent() != null && !(child.parent() instanceof Block) && !(child.parent() instanceof Routine)) {
            child = child.parent();
            if (child instanceof Loop || child instanceof Branch) {
                return null;
            }
        }
        return child.parent() instanceof Block ? child : null;
    }
}
