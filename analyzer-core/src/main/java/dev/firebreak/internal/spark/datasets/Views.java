package dev.firebreak.internal.spark.datasets;

import dev.firebreak.internal.code.flow.Constants;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.spark.operations.Effect;
import dev.firebreak.internal.spark.operations.Operation;
import dev.firebreak.internal.spark.operations.Operations;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.query.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the temporary views that a table's name can stand for: those that the reader's own file makes. */
public final class Views {
    /**
     * @param relations what the view holds; empty for a stored table
     * @param isCertain whether it is the one view that the name has when it is read
     */
    public record Found(List<Relation> relations, boolean isCertain) {}

    private record Registration(Operation step, String name, Relation rows) {}

    private final Flow flow;
    private final Operations operations;
    private final Plans plans;
    private final Map<Unit, List<Registration>> byUnit = new HashMap<>();

    Views(Flow flow, Operations operations, Plans plans) {
        this.flow = flow;
        this.operations = operations;
        this.plans = plans;
    }

    public Found named(Relation.Table table) {
        Node reader = table.position().site().node();
        List<Registration> all = registrations(reader.unit());
        String name = plain(table.name());
        List<Registration> found = new ArrayList<>();
        Registration settling = null;
        for (Registration view : all) {
            if (!view.name().equals(name)) {
                continue;
            }
            // A view that is surely registered before the read replaces the earlier ones.
            if (surelyPrecedes(view.step(), reader)) {
                found.clear();
                settling = view;
            }
            if (settling == null || view.step().location().isBefore(reader.focus())) {
                found.add(view);
            }
        }
        boolean isCertain = settling != null
                && found.size() == 1
                && !name.contains(Constants.HOLE)
                && !mayBeReplaced(settling, all, reader);
        return new Found(found.stream().map(Registration::rows).toList(), isCertain);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("`", "").replace("global_temp.", "");
    }

    private static boolean surelyPrecedes(Operation registration, Node reader) {
        Node scope = registration.call().parent();
        return registration.location().isBefore(reader.focus())
                && (scope instanceof Block
                        || scope instanceof Unit
                        || (scope instanceof ClassDecl && reader.methodAround() == scope))
                && reader.isWithin(scope);
    }

    /** By other code of the file that may run in between: a helper, or a step whose view's name is not known. */
    private static boolean mayBeReplaced(Registration view, List<Registration> all, Node reader) {
        return all.stream()
                .filter(other -> !other.step().equals(view.step())
                        && (other.name().equals(view.name()) || other.name().contains(Constants.HOLE)))
                .anyMatch(other -> other.step().call().routine() != reader.routine()
                        ? isCalledBetween(other.step().call(), view.step().location(), reader)
                        : view.step().location().isBefore(other.step().location())
                                && other.step().location().isBefore(reader.focus()));
    }

    private static boolean isCalledBetween(Node code, Span earlier, Node reader) {
        if (!(code.methodAround() instanceof Method method) || method == reader.methodAround()) {
            return true;
        }
        return reader.unit().mentions(method.name()).stream()
                .anyMatch(call -> call.methodAround() != reader.methodAround()
                        ? call.methodAround() instanceof Method caller && !isEntry(caller, reader)
                        : earlier.isBefore(call.focus()) && call.focus().isBefore(reader.focus()));
    }

    /** A method that nothing in the file calls cannot run in the middle of another. */
    private static boolean isEntry(Method method, Node reader) {
        return reader.unit().mentions(method.name()).isEmpty();
    }

    private List<Registration> registrations(Unit unit) {
        List<Registration> known = byUnit.get(unit);
        if (known == null) {
            known = operations.in(unit).stream().flatMap(this::registeredBy).toList();
            byUnit.put(unit, known);
        }
        return known;
    }

    private Stream<Registration> registeredBy(Operation step) {
        if (step.has(SparkTrait.NAMES) && !step.args().isEmpty()) {
            String name = flow.constants().text(step.args().get(0)).orElse(Constants.HOLE);
            return Stream.of(new Registration(step, plain(name), DatasetSteps.held(step.input())));
        }
        return step.effect() == Effect.SQL && plans.of(step) instanceof Relation.View view
                ? Stream.of(new Registration(step, plain(view.name()), view.input()))
                : Stream.of();
    }
}
