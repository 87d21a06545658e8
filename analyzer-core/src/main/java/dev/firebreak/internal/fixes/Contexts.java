package dev.firebreak.internal.fixes;

import dev.firebreak.internal.source.Language;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Branch;
import dev.firebreak.internal.tree.ClassDecl;
import dev.firebreak.internal.tree.Loop;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Routine;
import dev.firebreak.internal.tree.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a Spark context that a statement can name. */
final class Contexts {
    /** @param isJavaApi whether it is a {@code JavaSparkContext} */
    record Context(String text, boolean isJavaApi) {
        /** The Scala context, which has the accumulators. */
        String core() {
            return isJavaApi ? text + ".sc()" : text;
        }
    }

    private Contexts() {}

    /** A local or a parameter; that of the statement's own language is preferred. */
    static Optional<Context> at(Node statement, Symbols symbols) {
        List<Context> found = new ArrayList<>();
        for (Node child = statement; child.parent() != null && !(child instanceof Method); child = child.parent()) {
            for (Node earlier : child.parent().children()) {
                if (earlier == child || child.parent() instanceof ClassDecl) {
                    break;
                }
                if (earlier instanceof Variable variable
                        && variable.assignments().isEmpty()
                        && !variable.name().startsWith(Variable.SYNTHETIC)
                        && (variable.initializer() != null || variable.parameterIndex() >= 0)) {
                    Type type = symbols.typeOf(variable);
                    boolean isJava = statement.language() == Language.JAVA;
                    if (type.is(SparkApi.CONTEXT)
                            && (!isJava || variable.header().type().isWritten())) {
                        found.add(new Context(variable.name(), type.simpleName().startsWith("Java")));
                    } else if (type.is(SparkApi.SESSION)) {
                        found.add(new Context(variable.name() + (isJava ? ".sparkContext()" : ".sparkContext"), false));
                    }
                }
            }
        }
        return found.stream()
                .min(Comparator.<Context, Boolean>comparing(
                                context -> context.isJavaApi() != (statement.language() == Language.JAVA))
                        .thenComparingInt(context -> context.text().length()));
    }

    /** The statement of the nearest block, in the same routine, that holds a node. */
    static @Nullable Node statementOf(Node node) {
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
