package dev.firebreak.internal.rules.shuffles.groups;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.code.symbols.Fold;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.TypeRef;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.PairTypes;
import dev.firebreak.internal.rules.fixing.Pairs;
import dev.firebreak.internal.rules.fixing.PlainValues;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Recognizes the ways in which Java code sums, counts or searches a group. */
final class JavaMerges {
    private static final Map<String, String> BOXES = Map.of(
            "int", "Integer", "long", "Long", "double", "Double", "Integer", "Integer", "Long", "Long", "Double",
            "Double");
    private static final Map<String, String> ONES = Map.of("Integer", "1", "Long", "1L", "Double", "1.0");

    private final Symbols symbols;
    private final Pairs.Function function;
    private final Type value;
    private final Edits edits;

    JavaMerges(Symbols symbols, Pairs.Function function, Type value, Edits edits) {
        this.symbols = symbols;
        this.function = function;
        this.value = value;
        this.edits = edits;
    }

    @Nullable
    Merge read() {
        List<Node> locals = function.locals();
        if (function.values().size() != 1) {
            return null;
        }
        if (locals.isEmpty()) {
            return function.result() instanceof Call last ? ofExpression(last) : null;
        }
        if (locals.size() != 2
                || !(locals.get(0) instanceof Variable total)
                || !(locals.get(1) instanceof Loop loop)
                || loop.element() == null
                || !function.isValue(loop.head())
                || symbols.variable(function.result()) != total
                || !BOXES.containsKey(total.header().type().name())) {
            return null;
        }
        Node body = loop.body() instanceof Block block && block.children().size() == 1
                ? block.children().get(0)
                : loop.body();
        return body instanceof Assign step && symbols.variable(step.target()) == total
                ? ofLoop(total, loop.element(), step)
                : null;
    }

    private @Nullable Merge ofLoop(Variable total, Variable element, Assign step) {
        String box = requireNonNull(BOXES.get(total.header().type().name()));
        Node addend = addend(total, step);
        if (addend != null
                && total.initializer() instanceof Literal start
                && start.value() instanceof Number zero
                && zero.doubleValue() == 0) {
            if (addend instanceof Literal one && Objects.equals(one.value(), 1L)) {
                return counting(box);
            }
            return symbols.variable(addend) == element
                    ? merging(box, "sum", element.header().type().name())
                    : summingPart(box, element, addend);
        }
        // Double.MIN_VALUE is not the least double, so such a loop is no plain maximum.
        if (!(step.isPlain() && step.value() instanceof Call best && picksBetween(best, total, element))) {
            return null;
        }
        if (!(total.initializer() instanceof Call limit
                && limit.receiver() instanceof Call owner
                && owner.name().equals(box))) {
            return null;
        }
        return limit.name().equals(neutralFor(best.name(), box))
                ? merging(box, best.name(), element.header().type().name())
                : null;
    }

    private static String neutralFor(String extreme, String box) {
        if (box.equals("Double")) {
            return extreme.equals("min") ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
        }
        return extreme.equals("min") ? "MAX_VALUE" : "MIN_VALUE";
    }

    private boolean picksBetween(Call best, Variable total, Variable element) {
        return List.of("min", "max").contains(best.name())
                && symbols.signature(best) != null
                && best.args().size() == 2
                && best.args().stream().map(symbols::variable).toList().containsAll(List.of(total, element));
    }

    private @Nullable Node addend(Variable total, Assign step) {
        if (step.operator().equals("+")) {
            return step.value();
        }
        return step.isPlain()
                        && step.value() instanceof Call sum
                        && sum.name().equals("+")
                        && sum.receiver() != null
                        && symbols.variable(sum.receiver()) == total
                ? sum.args().get(0)
                : null;
    }

    /** A loop that adds up a field or a getter of each element. */
    private @Nullable Merge summingPart(String box, Variable element, Node addend) {
        TypeRef declared = element.header().type();
        if (!(function.routine() instanceof Lambda)
                || !(addend instanceof Call part)
                || !part.args().isEmpty()
                || Brackets.dotOf(part) < 0
                || !(part.receiver() instanceof Call owner && owner.local() == element)
                || (declared.isWritten() && !new PairTypes(symbols).isWrittenAs(value, declared, element))) {
            return null;
        }
        return summing(box, element.name() + " -> ", part, symbols.typeOf(part));
    }

    /** @param lead what makes a function of the code, if it is not one already */
    private @Nullable Merge summing(String box, String lead, Node code, Type given) {
        boolean widens = !lead.isEmpty() && box.equals("Long") && PairTypes.fits(given, Type.INT);
        if ((!widens && !PairTypes.fits(given, typeOf(box)))
                || code.span().text().lines().count() > 1) {
            return null;
        }
        String each = "(" + lead + (widens ? "(long) " : "") + code.span().text() + ")";
        Merge merge = new Merge(each, box + "::sum", typeOf(box));
        Node run = code instanceof Call reference && reference.style() == Call.Style.REFERENCE
                ? symbols.expand(reference, 1)
                : code;
        return new PlainValues(symbols).isPure(run) ? merge : merge.risking(Merge.MOVES_CODE);
    }

    private static Type typeOf(String box) {
        return Type.library(box, "Number");
    }

    private @Nullable Merge ofExpression(Call last) {
        if (last.name().equals("size")
                && last.args().size() == 1
                && function.isValue(last.args().get(0))
                && symbols.hasTrait(last, Fold.COUNT)) {
            return counting("Integer");
        }
        if (last.name().equals("count") && isStream(last.receiver())) {
            return counting("Long");
        }
        if (!last.name().equals("sum")
                || !(last.receiver() instanceof Call numbers)
                || !isStream(numbers.receiver())
                || numbers.args().size() != 1) {
            return null;
        }
        String box = BOXES.get(numbers.name().replaceFirst("^mapTo", "").toLowerCase(Locale.ROOT));
        Node each = numbers.args().get(0);
        if (box == null || !function.isIndependent(each)) {
            return null;
        }
        if (onlyUnboxes(each, numbers.name().substring("mapTo".length()))) {
            return merging(box, "sum", "");
        }
        return function.routine() instanceof Lambda ? summing(box, "", each, symbols.resultOf(each, 1)) : null;
    }

    private static boolean onlyUnboxes(Node each, String primitive) {
        if (each instanceof Lambda same) {
            return same.body() instanceof Call name
                    && same.parameters().equals(Collections.singletonList(name.local()));
        }
        return each instanceof Call reference
                && reference.style() == Call.Style.REFERENCE
                && reference.name().equals(primitive.toLowerCase(Locale.ROOT) + "Value");
    }

    private boolean isStream(@Nullable Node node) {
        return node instanceof Call stream
                && stream.name().equals("stream")
                && stream.args().size() == 2
                && stream.args().get(0) instanceof Call parts
                && parts.name().equals("spliterator")
                && parts.receiver() != null
                && function.isValue(parts.receiver());
    }

    private Merge counting(String box) {
        return new Merge("(" + edits.fresh("value") + " -> " + ONES.get(box) + ")", box + "::sum", typeOf(box));
    }

    /** @param elementType as the loop declares it, which may be wider than the values' own */
    private @Nullable Merge merging(String box, String operation, String elementType) {
        if (!elementType.isEmpty()
                && !box.equals(BOXES.get(elementType))
                && !(box.equals("Long") && "Integer".equals(BOXES.get(elementType)))) {
            return null;
        }
        if (elementType.equals(box) || PairTypes.fits(value, typeOf(box))) {
            return new Merge("", box + "::" + operation, typeOf(box));
        }
        return value.is("Number") && !value.simpleName().startsWith("Char")
                ? new Merge(
                        "(Number::" + (box.equals("Integer") ? "int" : box.toLowerCase(Locale.ROOT)) + "Value)",
                        box + "::" + operation,
                        typeOf(box))
                : null;
    }
}
