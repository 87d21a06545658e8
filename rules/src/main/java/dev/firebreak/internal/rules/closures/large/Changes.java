package dev.firebreak.internal.rules.closures.large;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.rules.fixing.Assurance;
import dev.firebreak.internal.rules.fixing.Shipping;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Tells whether a local's value stays as it is from some statement on, so that one copy can serve every task. */
final class Changes {
    private static final int MAX_PARTS = 64;

    private final Flow flow;
    private final Symbols symbols;
    private final Node statement;
    private final Variable variable;
    private final Predicate<Node> isInTask;

    Changes(Flow flow, Node statement, Variable variable, Predicate<Node> isInTask) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.statement = statement;
        this.variable = variable;
        this.isInTask = isInTask;
    }

    Assurance ofSharing() {
        Type type = symbols.typeOf(variable);
        if (type.decl() != null || List.of("Iterator", "Stream").contains(type.simpleName())) {
            return Assurance.HARMFUL;
        }
        List<Site> origins = flow.origins().of(Site.anywhere(requireNonNull(variable.initializer())));
        if (Shipping.isPlain(type.arg(0))
                && !origins.isEmpty()
                && origins.stream().allMatch(this::isImmutable)) {
            return Assurance.ESTABLISHED;
        }
        List<Site> pending = new ArrayList<>(List.of(Site.anywhere(variable)));
        // Other names for the same object are found from where it is made.
        pending.addAll(origins);
        Assurance found = Assurance.ESTABLISHED;
        for (int i = 0; i < pending.size() && i < MAX_PARTS; i++) {
            for (Use use : flow.uses().of(pending.get(i))) {
                found = found.and(isOver(use) ? ofHandingOn(use) : ofLater(use));
                if (givesChangeablePart(use) && !pending.contains(use.site())) {
                    pending.add(use.site());
                }
            }
        }
        return pending.size() > MAX_PARTS ? Assurance.HARMFUL : found;
    }

    private boolean isImmutable(Site origin) {
        return origin.node() instanceof Call made
                && made.language() == Language.SCALA
                && symbols.signature(made) != null
                && List.of("toMap", "toSet", "toList", "toVector", "collectAsMap")
                        .contains(made.name());
    }

    /** A local method or a stored function can run long after the place where it is written. */
    private boolean isOver(Use use) {
        Node place = use.site().outermost().node();
        Routine around = place.routine();
        while (around != variable.routine()
                && around instanceof Lambda
                && around.parent() instanceof Call loop
                && symbols.hasTrait(loop, MethodTrait.EACH)) {
            around = around.routine();
        }
        return around == variable.routine() && place.span().isBefore(statement.span());
    }

    /** What is handed the value may keep it, and change it at any time. */
    private Assurance ofHandingOn(Use use) {
        if (!isHandedOn(use)) {
            return Assurance.ESTABLISHED;
        }
        return use.role() == Use.Role.ARGUMENT ? Assurance.HARMFUL : Assurance.OPEN;
    }

    private boolean isHandedOn(Use use) {
        Node consumer = use.consumer();
        boolean onlyReads = (consumer instanceof New && symbols.typeOf(consumer).isCollection())
                || (symbols.typeOf(consumer).isScalar() && !symbols.hasTrait(consumer, MethodTrait.GROWS))
                || symbols.hasTrait(consumer, MethodTrait.PRINTS)
                || (consumer instanceof Call call
                        && symbols.hasTrait(call, MethodTrait.MUTATES)
                        && symbols.subject(call) == use.operand().node());
        return switch (use.role()) {
            case ARGUMENT -> !onlyReads;
            case RESULT, ESCAPES -> true;
            default -> false;
        };
    }

    private Assurance ofLater(Use use) {
        if (changes(use) || goesOutOfSight(use) || exposesElements(use)) {
            return Assurance.HARMFUL;
        }
        return ofHandingOn(use);
    }

    private boolean changes(Use use) {
        Node consumer = use.consumer();
        Node value = use.operand().node();
        Mutation change = Mutation.at(use.site(), symbols);
        boolean isAssigned = use.role() == Use.Role.UPDATED
                || (consumer.parent() instanceof Assign cell && cell.target() == consumer);
        // On Scala's arrays and buffers it works in place.
        boolean isTransformed = consumer instanceof Call call && call.name().equals("transform");
        if (isAssigned || isTransformed || (change != null && change.target().node() == value)) {
            return true;
        }
        return symbols.hasTrait(consumer, MethodTrait.MUTATES) && symbols.subject((Call) consumer) == value;
    }

    private boolean goesOutOfSight(Use use) {
        Node consumer = use.consumer();
        if (symbols.signature(consumer) != null) {
            return false;
        }
        return use.role() == Use.Role.ARGUMENT
                ? !(consumer instanceof New && symbols.typeOf(consumer).isCollection())
                : use.role() == Use.Role.RECEIVER && !symbols.typeOf(consumer).isScalar();
    }

    /** What the driver does with each element is not followed, so it may see only those that cannot be changed. */
    private boolean exposesElements(Use use) {
        Type held = symbols.libraryTypeOf(
                use.role() == Use.Role.APPLIED ? variable : use.operand().node());
        boolean onlyMeasures = use.consumer() instanceof Call call
                && call.args().isEmpty()
                && symbols.typeOf(call).isScalar();
        return !isInTask.test(use.site().outermost().node())
                && use.role() != Use.Role.DISCARDED
                && !onlyMeasures
                && !Shipping.isPlain(held.arg(0));
    }

    /** An inner collection, or a view such as {@code keySet}, through which the whole can be changed. */
    private boolean givesChangeablePart(Use use) {
        Node consumer = use.consumer();
        boolean isView = consumer instanceof Call call
                && List.of("keySet", "values", "entrySet", "subList", "iterator", "asScala", "asJava", "asList")
                        .contains(call.name());
        Type part = symbols.libraryTypeOf(consumer);
        boolean isPart = symbols.hasTrait(consumer, MethodTrait.PART) || use.role() == Use.Role.APPLIED;
        return isView || (isPart && part.isCollection());
    }
}
