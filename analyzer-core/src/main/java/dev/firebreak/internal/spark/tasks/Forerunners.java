package dev.firebreak.internal.spark.tasks;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells whether the driver does something to an object before an operation serializes it. */
final class Forerunners {
    private static final int MAX_STEPS = 80;

    private final Flow flow;
    private final Symbols symbols;
    private final Node operation;

    Forerunners(Flow flow, Task task) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.operation = task.operation().call();
    }

    /** Whether a node can run after the object is made and before the operation. */
    boolean runsBefore(Node effect, Site object) {
        return runsBefore(effect, operation, object);
    }

    /** Whether a mention of a field runs before the operation, and on this very object. */
    boolean touchesBefore(Call member, Site object) {
        List<Node> touches = climb(member, true, step -> receiverOf(step) == null);
        boolean isSelf = object.node() instanceof ClassDecl type && isAround(type);
        List<Node> jobs = climb(operation, false, step -> step == operation || receiverOf(step) == null);
        List<Node> ownTouches =
                touches.stream().filter(touch -> receiverOf(touch) == null).toList();
        List<Node> ownJobs = jobs.stream()
                .filter(job -> job == operation || receiverOf(job) == null)
                .toList();
        if (ownTouches.stream().anyMatch(touch -> constructs(touch, member) && isAlwaysRun(home(touch), object))
                && ownJobs.stream().noneMatch(job -> constructs(job, member))) {
            return true;
        }
        if (!isSelf) {
            return isAnyBefore(touches, operation, object);
        }
        return areOrdered(ownTouches, ownJobs)
                || jobs.stream()
                        .filter(job -> job != operation)
                        .anyMatch(job -> objectsOf(job).stream().anyMatch(same -> isAnyBefore(touches, job, same)));
    }

    private boolean isAnyBefore(List<Node> touches, Node job, Site object) {
        return touches.stream()
                .anyMatch(touch -> objectsOf(touch).stream().anyMatch(object::mayBe) && runsBefore(touch, job, object));
    }

    private boolean isAround(ClassDecl type) {
        ClassDecl own = operation.enclosingClass();
        return own != null && (operation.isWithin(type) || symbols.names().isSubclass(own, type));
    }

    /** Whether a node runs when an object with the member is made. */
    private boolean constructs(Node node, Call member) {
        Node home = home(node);
        boolean isConstructor = home instanceof ClassDecl || (home instanceof Method method && method.isConstructor());
        Variable field = symbols.variable(member);
        return isConstructor
                && field != null
                && node.enclosingClass() == field.enclosingClass()
                && runsInPlace(node, home);
    }

    /** Of several constructors, only the one that made the object counts. */
    private boolean isAlwaysRun(Node constructor, Site object) {
        if (!(constructor instanceof Method method) || !(method.parent() instanceof ClassDecl type)) {
            return true;
        }
        boolean isOnly = type.language() == Language.JAVA
                && type.declared(Method.CONSTRUCTOR).size() == 1;
        return isOnly || flow.calls().callees(object).stream().anyMatch(frame -> frame.runs(method));
    }

    private static @Nullable Node receiverOf(Node step) {
        if (step instanceof Call call) {
            return call.receiver() instanceof This ? null : call.receiver();
        }
        return step;
    }

    private List<Site> objectsOf(Node step) {
        Node receiver = receiverOf(step);
        return receiver == null ? List.of() : flow.origins().of(Site.anywhere(receiver));
    }

    private boolean runsBefore(Node effect, Node job, Site object) {
        // Above the code that makes the object, two calls are about two objects.
        Predicate<Node> outlives = step -> !isMadeIn(object, home(step));
        List<Node> effects = climb(effect, true, outlives);
        List<Node> jobs = climb(job, false, outlives);
        Node maker = home(object.node());
        boolean isPartOfMaking = object.frame().call() != null
                && effects.stream().anyMatch(step -> home(step) == maker && runsInPlace(step, maker))
                && jobs.stream().noneMatch(step -> home(step) == maker);
        return isPartOfMaking || areOrdered(effects, jobs);
    }

    private static boolean isMadeIn(Site object, Node home) {
        Site call = object.frame().call();
        return home(object.node()) == home || (call != null && isMadeIn(call, home));
    }

    private boolean areOrdered(List<Node> earlier, List<Node> later) {
        return earlier.stream().anyMatch(first -> later.stream().anyMatch(second -> areOrdered(first, second)));
    }

    private boolean areOrdered(Node first, Node second) {
        return home(first) == home(second)
                && first.span().isBefore(second.focus())
                && runsInPlace(first, second)
                && !Definitions.areExclusive(first, second);
    }

    /** A node and the calls that lead to it, the nearest first. */
    private List<Node> climb(Node start, boolean mustRun, Predicate<Node> goesOn) {
        List<Node> steps = new ArrayList<>(List.of(start));
        for (int i = 0; i < Math.min(MAX_STEPS, steps.size()); i++) {
            Node step = steps.get(i);
            if (goesOn.test(step) && (!mustRun || runsInPlace(step, home(step)))) {
                callers(home(step)).stream()
                        .filter(caller -> !mustRun || !(caller instanceof Call call && symbols.isMethodValue(call)))
                        .filter(caller -> !steps.contains(caller))
                        .forEachOrdered(steps::add);
            }
        }
        return steps;
    }

    private List<? extends Node> callers(Node home) {
        if (home instanceof Variable lazy) {
            return flow.references().to(lazy);
        }
        return home instanceof Routine routine ? flow.references().callers(routine) : List.of();
    }

    /** The method, class body or lazy value whose code a node is. */
    private static Node home(Node node) {
        Node around = Objects.requireNonNullElse(node.parent(), node);
        while (around.parent() != null
                && !(around instanceof Method || around instanceof ClassDecl)
                && !(around instanceof Variable variable && variable.is(Modifier.LAZY))) {
            around = around.parent();
        }
        return around;
    }

    /** Whether the lambdas that hold a node, and not the other one, are run on the spot by a collection or an option. */
    private boolean runsInPlace(Node node, Node other) {
        for (Routine around = node.routine();
                around instanceof Lambda && !other.isWithin(around);
                around = around.routine()) {
            Signature taker = symbols.signature(requireNonNull(around.parent()));
            if (taker == null || !(taker.has(MethodTrait.EACH) || taker.family().equals("Option"))) {
                return false;
            }
        }
        return true;
    }
}
