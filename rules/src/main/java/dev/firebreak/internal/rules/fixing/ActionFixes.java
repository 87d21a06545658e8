package dev.firebreak.internal.rules.fixing;

import dev.firebreak.internal.check.fixes.Brackets;
import dev.firebreak.internal.check.fixes.DeclaredTypes;
import dev.firebreak.internal.check.fixes.Edits;
import dev.firebreak.internal.check.fixes.Expression;
import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Cast;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.List;
import java.util.Optional;

/** Replaces an action by one that computes less, or brings less to the driver. */
public final class ActionFixes {
    private static final String STOPS_EARLY = "later rows are no longer computed, so a bad one no longer fails the job";
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=");

    private final Flow flow;
    private final Symbols symbols;
    private final EarlyStops stops;
    private final Shipping shipping;

    public static ActionFixes in(SparkModel model) {
        return new ActionFixes(
                model.flow(),
                new EarlyStops(model.flow(), model.graph(), model.taskCode()),
                new Shipping(model::launches));
    }

    private ActionFixes(Flow flow, EarlyStops stops, Shipping shipping) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.stops = stops;
        this.shipping = shipping;
    }

    public Optional<Fix> toDirectAction(Operation collect) {
        if (!collect.is("collect", "collectAsList")
                || !(collect.call().parent() instanceof Call use)
                || use.receiver() != collect.call()
                || use.style() == Call.Style.REFERENCE
                || use.style() == Call.Style.PATTERN
                || use.span().start() != collect.call().span().start()
                || Brackets.dotOf(collect.call()) < 0) {
            return Optional.empty();
        }
        if (asksOnlyForFirst(use)) {
            return toFirstRow(collect, use);
        }
        if (Brackets.dotOf(use) < 0) {
            return Optional.empty();
        }
        if (use.name().equals("take") && use.args().size() == 1) {
            return toTake(collect, use);
        }
        return List.of("length", "size").contains(use.name()) && use.args().isEmpty()
                ? toCount(collect, use)
                : Optional.empty();
    }

    private static boolean asksOnlyForFirst(Call use) {
        if (use.args().isEmpty()) {
            return List.of("head", "headOption", "isEmpty", "nonEmpty").contains(use.name());
        }
        return List.of("get", "apply").contains(use.name())
                && use.args().size() == 1
                && use.args().get(0) instanceof Literal index
                && Long.valueOf(0).equals(index.value());
    }

    /** On no rows, {@code first} would throw another exception than the code after {@code take(1)} does. */
    private Optional<Fix> toFirstRow(Operation collect, Call use) {
        Edits edits = new Edits(use);
        if (collect.isOn(SparkApi.RDD) && List.of("isEmpty", "nonEmpty").contains(use.name())) {
            Expression test = Expression.calling(collect.call(), "isEmpty()");
            edits.replace(use, use.name().equals("isEmpty") ? test : test.negated());
            return stops.of(collect).offer(edits, "Use `isEmpty`", STOPS_EARLY);
        }
        edits.replaceCall(collect.call(), List.of(takeLike(collect) + "(1)"));
        return stops.of(collect).offer(edits, "Take one row", STOPS_EARLY);
    }

    private static String takeLike(Operation collect) {
        return collect.is("collectAsList") ? "takeAsList" : "take";
    }

    private Optional<Fix> toTake(Operation collect, Call take) {
        boolean isPositive = flow.constants()
                .whole(Site.anywhere(take.args().get(0)))
                .filter(rows -> rows > 0)
                .isPresent();
        return stops.of(collect)
                .and(Assurance.establishedIf(isPositive))
                .and(collect.is("collect") ? Assurance.ESTABLISHED : Assurance.HARMFUL)
                .offer(new Edits(take).removeCall(collect.call()), "Call `take` directly", STOPS_EARLY);
    }

    private Optional<Fix> toCount(Operation collect, Call size) {
        Edits edits = new Edits(size);
        if (size.parent() instanceof Call wider && wider.name().equals("toLong") && Brackets.dotOf(wider) >= 0) {
            edits.replaceCall(collect.call(), List.of("count()"))
                    .removeCall(size)
                    .removeCall(wider);
        } else if (acceptsLong(size)) {
            edits.joinCalls(collect.call(), size, List.of("count()"));
        } else if (edits.isJava()) {
            edits.insert(size.span().start(), "Math.toIntExact(").joinCalls(collect.call(), size, List.of("count())"));
        } else {
            edits.replaceCall(collect.call(), List.of("count()")).replaceCall(size, List.of("toInt"));
        }
        return (collect.isOn(SparkApi.RDD) ? Assurance.ESTABLISHED : stops.ofDroppingColumns(collect))
                .offer(
                        edits,
                        "Use `count()`",
                        "the columns are no longer computed, so a bad one no longer fails the job");
    }

    /** Whether a place takes a long just as it took an int. */
    private boolean acceptsLong(Node value) {
        boolean isJava = value.language() == Language.JAVA;
        if (DeclaredTypes.of(value).name().equals(isJava ? "long" : "Long")) {
            return true;
        }
        if (value.parent() instanceof Cast cast) {
            return isJava
                    && List.of("long", "double", "float").contains(cast.type().name());
        }
        if (!(value.parent() instanceof Call call)) {
            return false;
        }
        if (call.receiver() == value && call.args().isEmpty()) {
            return List.of("toInt", "toDouble", "toFloat", "toString").contains(call.name());
        }
        if (List.of("==", "!=").contains(call.name())) {
            return call.children().stream().anyMatch(Literal.class::isInstance);
        }
        return symbols.hasTrait(call, MethodTrait.PRINTS) ? call.name().equals("println") : isComparedOrShown(call);
    }

    private boolean isComparedOrShown(Call operator) {
        if (COMPARISONS.contains(operator.name())) {
            return operator.children().stream()
                    .allMatch(operand -> symbols.typeOf(operand).is("Number"));
        }
        return operator.name().equals("+") && symbols.typeOf(operator).is("String");
    }

    public Optional<Fix> toIsEmpty(Operation count, Call test) {
        Call call = count.call();
        boolean isLeft = test.receiver() == call;
        if (call.parent() != test
                || test.name().equals("equals")
                || !((isLeft ? test.args().get(0) : test.receiver()) instanceof Literal)
                || Brackets.dotOf(call) < 0) {
            return Optional.empty();
        }
        boolean meansEmpty = test.name().equals("==") || test.name().startsWith(isLeft ? "<" : ">");
        Edits edits = new Edits(call);
        boolean isRdd = count.isOn(SparkApi.RDD);
        Expression isEmpty = Expression.calling(call, edits.isJava() || isRdd ? "isEmpty()" : "isEmpty");
        edits.replace(test, meansEmpty ? isEmpty : isEmpty.negated());
        // An RDD's `isEmpty` takes the first record.
        Assurance record =
                isRdd ? shipping.ofRecord(symbols.typeOf(count.input().node()).arg(0)) : Assurance.ESTABLISHED;
        return stops.of(count)
                .and(record)
                .offer(edits, "Use `isEmpty`", STOPS_EARLY + (isRdd ? ", and one record is sent to the driver" : ""));
    }
}
