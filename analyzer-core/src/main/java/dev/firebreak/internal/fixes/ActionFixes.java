package dev.firebreak.internal.fixes;

import dev.firebreak.internal.source.Language;
import dev.firebreak.internal.spark.Operation;
import dev.firebreak.internal.spark.SparkApi;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.tree.Block;
import dev.firebreak.internal.tree.Call;
import dev.firebreak.internal.tree.Declaration;
import dev.firebreak.internal.tree.Jump;
import dev.firebreak.internal.tree.Literal;
import dev.firebreak.internal.tree.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Replaces an action by one that brings less to the driver. */
public final class ActionFixes {
    private final Symbols symbols;
    private final Predicate<Operation> hasSideEffects;

    /** @param hasSideEffects whether computing an action's input does something that stopping early would leave undone */
    public ActionFixes(Symbols symbols, Predicate<Operation> hasSideEffects) {
        this.symbols = symbols;
        this.hasSideEffects = hasSideEffects;
    }

    /** {@code treeAggregate} applies the start value another number of times, and ships the merge function. */
    public Optional<Fix> toTree(Operation step) {
        Edits edits = new Edits(step.call());
        if (step.call().style() != Call.Style.INVOKE || step.is("fold")) {
            return Optional.empty();
        }
        return step.is("reduce")
                ? edits.replace(step.location(), "treeReduce").safe("Use `treeReduce`")
                : edits.replace(step.location(), "treeAggregate").unsafe("Use `treeAggregate`");
    }

    public Optional<Fix> toDirectAction(Operation collect) {
        if (!collect.is("collect", "collectAsList")
                || !(collect.call().parent() instanceof Call use)
                || use.receiver() != collect.call()
                || use.style() == Call.Style.REFERENCE
                || use.span().start() != collect.call().span().start()) {
            return Optional.empty();
        }
        Edits edits = new Edits(use);
        if (edits.dotOf(use) < 0 || edits.dotOf(collect.call()) < 0) {
            return Optional.empty();
        }
        if (use.name().equals("take") && use.args().size() == 1 && !hasSideEffects.test(collect)) {
            return edits.replace(collect.location().start(), use.focus().start(), "")
                    .safe("Call `take` directly");
        }
        if (!List.of("length", "size").contains(use.name()) || !use.args().isEmpty()) {
            return Optional.empty();
        }
        boolean isWide = acceptsLong(use);
        edits.insert(use.span().start(), edits.isJava() && !isWide ? "Math.toIntExact(" : "");
        return edits.replace(
                        collect.location().start(),
                        use.span().end(),
                        "count()" + (isWide ? "" : edits.isJava() ? ")" : ".toInt"))
                .safe("Use `count()`");
    }

    /** Whether a place takes a long just as it took an int. */
    private boolean acceptsLong(Node value) {
        Node place = value.parent();
        Node typed = place instanceof Jump jump
                ? jump.leaves()
                : place instanceof Block block && block.result() == value ? block.parent() : place;
        if (typed instanceof Declaration declared) {
            return declared.header().type().name().equals(value.language() == Language.JAVA ? "long" : "Long");
        }
        return place instanceof Call call
                && (List.of("<", "<=", ">", ">=", "println").contains(call.name())
                        || (call.name().equals("+") && symbols.typeOf(call).is("String"))
                        || (List.of("==", "!=").contains(call.name())
                                && call.children().stream().anyMatch(Literal.class::isInstance)));
    }

    public Optional<Fix> toIsEmpty(Operation count, Call test) {
        Call call = count.call();
        boolean isLeft = test.receiver() == call;
        Edits edits = new Edits(call);
        if (call.parent() != test
                || test.name().equals("equals")
                || !((isLeft ? test.args().get(0) : test.receiver()) instanceof Literal bound)
                || edits.dotOf(call) < 0
                || hasSideEffects.test(count)
                || test.span().start() != (isLeft ? call : bound).span().start()
                || test.span().end() != (isLeft ? bound : call).span().end()) {
            return Optional.empty();
        }
        String operator = isLeft
                ? test.name()
                : test.name().startsWith("<")
                        ? test.name().replace('<', '>')
                        : test.name().replace('>', '<');
        boolean meansEmpty = List.of("==", "<=", "<").contains(operator);
        return edits.replace(test.span().start(), call.span().start(), meansEmpty ? "" : "!")
                .replace(
                        count.location().start(),
                        test.span().end(),
                        edits.isJava() || count.isOn(SparkApi.RDD) ? "isEmpty()" : "isEmpty")
                .safe("Use `isEmpty`");
    }
}
