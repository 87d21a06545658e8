package dev.firebreak.internal.rules.closures.writes;

import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Try;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Contexts;
import dev.firebreak.internal.spark.tasks.LostWrite;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has an accumulator carry a lost write back, and adds its value to the driver's variable after the action. */
final class AccumulatorFixes {
    private static final List<String> CONSUMING =
            List.of("foreach", "foreachPartition", "forEach", "forEachRemaining", "ifPresent");
    private static final List<String> WHOLE = List.of("Int", "Integer", "Long", "Short", "Byte");

    private final Symbols symbols;
    private final Contexts contexts;

    AccumulatorFixes(Flow flow) {
        this.symbols = flow.symbols();
        this.contexts = new Contexts(flow);
    }

    Optional<Fix> toAccumulator(LostWrite write) {
        Task task = write.task();
        Node change = write.mutation().site().node();
        Node statement = task.operation().call();
        Variable variable = write.variable();
        Optional<Contexts.Context> context = contexts.at(statement, statement);
        Node function = task.function().node();
        boolean isAlone = task.code().stream()
                .map(Site::node)
                .filter(node -> symbols.variable(node) == variable)
                .allMatch(node -> node.isWithin(change));
        boolean isLoopStatement = task.operation().is("foreach", "foreachPartition")
                && statement.parent() instanceof Block block
                && block.result() != statement;
        boolean isInFunction = change.span().file().equals(statement.span().file())
                && function.span().contains(change.span());
        boolean isReplaceable = isAlone
                && isInFunction
                && isDiscarded(change)
                && !variable.name().startsWith(Variable.SYNTHETIC);
        if (!isLoopStatement || !isReplaceable || context.isEmpty() || !Contexts.takesDeclarationBefore(statement)) {
            return Optional.empty();
        }
        Edits edits = new Edits(statement);
        String name = edits.fresh(variable.name() + "Accumulator");
        boolean isMade = write.kind() == LostWrite.Kind.COLLECTION
                ? collection(write, name, context.get(), edits)
                : write.kind() != LostWrite.Kind.OTHER && number(write, name, context.get(), edits);
        return isMade
                ? edits.unsafe("Gather the changes in an accumulator; the driver then sees them")
                : Optional.empty();
    }

    /** An accumulator's {@code add} gives no value. */
    private static boolean isDiscarded(Node change) {
        Node parent = change.parent();
        if (parent instanceof Block block) {
            return block.result() != change || isDiscarded(block);
        }
        if (parent instanceof Branch branch) {
            return branch.test() != change && isDiscarded(branch);
        }
        if (parent instanceof Lambda function) {
            return function.parent() instanceof Call taker && CONSUMING.contains(taker.name());
        }
        if (parent instanceof Try attempt) {
            return isDiscarded(attempt);
        }
        return (parent instanceof Loop loop && loop.head() != change) || parent instanceof Method;
    }

    /** Java's {@code +=} narrows its operand, which a call does not. */
    private boolean fits(Assign sum, String kind) {
        return sum.language() != Language.JAVA
                || sum.isPlain()
                || kind.equals("Double")
                || WHOLE.contains(symbols.typeOf(sum.value()).simpleName());
    }

    private boolean number(LostWrite write, String name, Contexts.Context context, Edits edits) {
        Node change = write.mutation().site().node();
        Site addend = write.mutation().addend(symbols);
        Node target = change instanceof Assign assign
                ? assign.target()
                : write.mutation().target().node();
        String type = symbols.typeOf(target).simpleName();
        boolean isAtomic = type.equals("AtomicLong") || type.equals("AtomicInteger");
        Node amount = addend != null ? addend.node() : soleArgument(change);
        boolean isFixedPlace = target.descendants().stream()
                .allMatch(node -> node instanceof Literal
                        || symbols.variable(node) == write.variable()
                        || (node instanceof Call cell && cell.name().equals("apply")));
        boolean subtracts = change instanceof Assign assign && assign.operator().equals("-");
        boolean isNumeric =
                isAtomic || (addend != null && List.of("Int", "Long", "Double").contains(type));
        boolean hasAmount = amount != null || write.mutation().counts(symbols);
        if (!isFixedPlace || subtracts || !isNumeric || !hasAmount) {
            return false;
        }
        String kind = type.equals("Double") ? "Double" : "Long";
        if (change instanceof Assign sum && !fits(sum, kind)) {
            return false;
        }
        // Scala's `0L` and `0` are one type to the tree, but not in the text.
        boolean isInt = type.equals("AtomicInteger")
                || (type.equals("Int")
                        && !(write.variable().initializer() instanceof Literal start
                                && start.span().text().toUpperCase(Locale.ROOT).endsWith("L")));
        String maker = context.core() + "." + kind.toLowerCase(Locale.ROOT) + "Accumulator(\""
                + write.variable().name() + "\")";
        String declaration = edits.isJava()
                ? edits.imported("org.apache.spark.util." + kind + "Accumulator") + " " + name + " = " + maker + ";"
                : "val " + name + " = " + maker;
        String added = amount == null || amount.span().equals(change.span())
                ? "1"
                : amount.span().text();
        String sum = edits.isJava() ? javaSum(name, isInt && isAtomic) : scalaSum(name, isInt);
        String takingOver = target.span().text() + (isAtomic ? ".addAndGet(" + sum + ")" : " += " + sum);
        Node statement = write.task().operation().call();
        edits.before(statement, declaration)
                .replace(change.span(), name + ".add(" + added + ")")
                .after(statement, takingOver + (edits.isJava() ? ";" : ""));
        return true;
    }

    private static String javaSum(String accumulator, boolean asInt) {
        return (asInt ? "(int) " : "") + accumulator + ".sum()";
    }

    private static String scalaSum(String accumulator, boolean asInt) {
        return accumulator + ".sum" + (asInt ? ".toInt" : "");
    }

    private static @Nullable Node soleArgument(Node change) {
        return change instanceof Call call && call.args().size() == 1
                ? call.args().get(0)
                : null;
    }

    private boolean collection(LostWrite write, String name, Contexts.Context context, Edits edits) {
        Node change = write.mutation().site().node();
        Variable list = write.variable();
        Node target = write.mutation().target().node();
        boolean addsOne = change instanceof Assign assign
                ? assign.operator().equals("+") && !write.mutation().rebinds()
                : ((Call) change).args().size() == 1 && List.of("add", "append").contains(((Call) change).name());
        TypeRef written = writtenType(list);
        if (!addsOne
                || symbols.variable(target) != list
                || !symbols.typeOf(list).is("Seq")
                || written.args().size() != 1
                || !written.args().get(0).args().isEmpty()
                || !written.args().get(0).isWritten()) {
            return false;
        }
        String element = written.args().get(0).name();
        Node statement = write.task().operation().call();
        String label = "(\"" + list.name() + "\")";
        if (edits.isJava()) {
            edits.before(
                            statement,
                            edits.imported("org.apache.spark.util.CollectionAccumulator") + "<" + element + "> " + name
                                    + " = " + context.core() + ".collectionAccumulator" + label + ";")
                    .replace(target.span(), name)
                    .after(statement, list.name() + ".addAll(" + name + ".value());");
        } else {
            Node added = change instanceof Assign assign
                    ? assign.value()
                    : ((Call) change).args().get(0);
            edits.before(
                            statement,
                            "val " + name + " = " + context.core() + ".collectionAccumulator[" + element + "]" + label)
                    .replace(change.span(), name + ".add(" + added.span().text() + ")")
                    .after(
                            statement,
                            name + ".value.forEach(" + list.name()
                                    + (symbols.typeOf(list).name().startsWith("java.") ? ".add(_))" : " += _)"));
        }
        return true;
    }

    private static TypeRef writtenType(Variable list) {
        if (list.header().type().isWritten()) {
            return list.header().type();
        }
        if (list.initializer() instanceof New made) {
            return made.type();
        }
        return list.initializer() instanceof Call made
                ? new TypeRef("", made.arguments().types())
                : TypeRef.INFERRED;
    }
}
