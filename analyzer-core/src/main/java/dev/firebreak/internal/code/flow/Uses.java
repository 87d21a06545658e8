package dev.firebreak.internal.code.flow;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.symbols.FunctionTypes;
import dev.firebreak.internal.code.symbols.Memo;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Overloads;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Jump;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a value forward through variables, fields, helpers and returns to the places that consume it. */
public final class Uses {
    private final Flow flow;
    private final Memo<Site, List<Use>> uses = new Memo<>(List.of());
    private final Memo<Site, List<Use>> usesShortOfObjects = new Memo<>(List.of());

    Uses(Flow flow) {
        this.flow = flow;
    }

    /** Of an expression's value, or of what a parameter is given. */
    public List<Use> of(Site start) {
        return uses.get(start, () -> new Search(true).from(start));
    }

    /** The same, but a constructor that stores the value is a use: the reads of its field may be another object's. */
    List<Use> shortOfObjects(Site start) {
        return usesShortOfObjects.get(start, () -> new Search(false).from(start));
    }

    /** Where a lambda, a method taken as a value, or a function object's method is handed over or invoked. */
    public List<Use> asFunction(Routine routine, Frame frame) {
        List<Site> values = new ArrayList<>();
        if (routine instanceof Lambda lambda) {
            values.add(new Site(lambda.written(), frame.at(lambda.written())));
        } else if (routine instanceof Method method) {
            for (Node caller : flow.references().callers(method)) {
                if (caller instanceof Call call && flow.symbols().isMethodValue(call)) {
                    values.add(Site.anywhere(call));
                }
            }
            if (FunctionTypes.ENTRY_POINTS.contains(method.name()) && method.parent() instanceof ClassDecl owner) {
                (owner.parent() instanceof New anonymous
                                ? List.of(anonymous)
                                : flow.references().creations(owner))
                        .forEach(made -> values.add(new Site(made, frame.at(made))));
            }
        }
        return values.stream().flatMap(value -> of(value).stream()).toList();
    }

    /** A parameter's place in the function that Scala's {@code f(a)} leaves of {@code f(a)(b)}; negative for a's. */
    public int placeInFunction(Variable parameter, Routine routine) {
        int supplied = 0;
        for (Node caller : routine instanceof Method ? flow.references().callers(routine) : List.<Node>of()) {
            if (caller instanceof Call call && flow.symbols().isMethodValue(call)) {
                supplied = Math.max(supplied, call.args().size());
            }
        }
        return parameter.parameterIndex() - supplied;
    }

    private final class Search {
        private final List<Use> found = new ArrayList<>();
        private final Set<Site> seen = new HashSet<>();
        private final Deque<Site> pending = new ArrayDeque<>();
        private final boolean entersObjects;

        Search(boolean entersObjects) {
            this.entersObjects = entersObjects;
        }

        void follow(Site site) {
            if (seen.add(site)) {
                pending.add(site);
            }
        }

        List<Use> from(Site start) {
            if (start.node() instanceof Variable variable) {
                reads(variable, start);
            } else {
                follow(start);
            }
            while (!pending.isEmpty()) {
                step(pending.remove());
            }
            return found;
        }

        /** @param definition the variable, or an assignment to it */
        void reads(Variable variable, Site definition) {
            for (Call read : flow.references().to(variable)) {
                boolean overwrites = read.parent() instanceof Assign assign
                        && assign.target() == read
                        && assign.isPlain()
                        && read.args().isEmpty();
                if (!overwrites
                        && (variable.isField()
                                || Definitions.reaching(read, variable, variable.assignments())
                                        .contains(definition.node()))) {
                    if (flow.symbols().appliesVariable(read)) {
                        found.add(new Use(Use.Role.APPLIED, read, definition.at(read)));
                    } else {
                        follow(definition.at(read));
                    }
                }
            }
            if (!flow.references().sawAllOf(variable)) {
                add(Use.Role.ESCAPES, variable, definition);
            }
        }

        private void step(Site site) {
            Node node = site.node();
            Node parent = requireNonNull(node.parent());
            List<Node> passedOn = Origins.passedOn(parent);
            if (parent instanceof Variable variable) {
                reads(variable, site.at(variable));
            } else if (parent instanceof Assign assign) {
                assigned(assign, site);
            } else if (parent instanceof Call call && call.receiver() == node) {
                boolean continues =
                        call.style() == Call.Style.CONTINUED && flow.symbols().continuesMethod(call);
                if (continues) {
                    follow(site.at(call));
                } else if (!entersExtension(site.at(call))) {
                    add(Use.Role.RECEIVER, call, site);
                }
            } else if (parent instanceof Call || parent instanceof New) {
                passed(parent, site);
            } else if (parent instanceof Routine routine && routine.results().contains(node)) {
                returned(routine, site);
            } else if (parent instanceof Jump jump && jump.kind() == Jump.Kind.RETURN && jump.leaves() != null) {
                returned(requireNonNull(jump.leaves()), site);
            } else if (passedOn != null && passedOn.contains(node)) {
                follow(site.at(parent));
            } else if (parent instanceof Loop loop && loop.head() == node) {
                add(loop.element() == null ? Use.Role.ESCAPES : Use.Role.ITERATED, loop, site);
            } else {
                add(
                        parent instanceof Branch || parent instanceof Jump ? Use.Role.ESCAPES : Use.Role.DISCARDED,
                        parent,
                        site);
            }
        }

        /** The receiver of an implicit class's method goes on as that class's parameter. */
        private boolean entersExtension(Site call) {
            Method method = flow.symbols().method((Call) call.node());
            if (method == null
                    || !(method.parent() instanceof ClassDecl wrapper)
                    || !wrapper.is(Modifier.IMPLICIT)
                    || wrapper.parameters().isEmpty()) {
                return false;
            }
            List<Frame> callees = flow.calls().callees(call);
            List<Call> reads = flow.references().to(wrapper.parameters().get(0)).stream()
                    .filter(read -> read.isWithin(method))
                    .toList();
            callees.forEach(callee -> reads.forEach(read -> follow(new Site(read, callee))));
            return !callees.isEmpty() && !reads.isEmpty();
        }

        private void assigned(Assign assign, Site site) {
            Variable variable = flow.symbols().variable(assign.target());
            if (assign.target() == site.node()) {
                add(Use.Role.UPDATED, assign, site);
            } else if (variable != null
                    && assign.isPlain()
                    && !flow.symbols().appliesVariable((Call) assign.target())) {
                reads(variable, site.at(assign));
                if (assign.parent() instanceof Call) {
                    follow(site.at(assign));
                }
            } else {
                add(Use.Role.ARGUMENT, assign, site);
            }
        }

        private void passed(Node consumer, Site site) {
            Signature row = flow.symbols().signature(consumer);
            if (row != null
                    && (row.has(MethodTrait.PASSES)
                            || (row.family().equals("Option") && row.name().equals("getOrElse")))
                    && Calls.written(consumer).values().get(0) == site.node()) {
                follow(site.at(consumer));
                return;
            }
            if (!entersObjects && flow.holders().fieldFilledBy(site.at(consumer), site.node()) != null) {
                add(Use.Role.ARGUMENT, consumer, site);
                return;
            }
            Node first = consumer;
            while (first instanceof Call call
                    && call.style() == Call.Style.CONTINUED
                    && flow.symbols().continuesMethod(call)) {
                first = requireNonNull(call.receiver());
            }
            List<Frame> callees = flow.calls().callees(site.at(first));
            for (Frame callee : callees) {
                Variable parameter =
                        Overloads.parameterFor(site.node(), requireNonNull(callee.arguments()), callee.routine());
                if (parameter == null || parameter.is(Modifier.VARARGS)) {
                    add(Use.Role.ESCAPES, consumer, site);
                } else {
                    reads(parameter, new Site(parameter, callee));
                    if (parameter.isField() && callee.routine() instanceof ClassDecl type && type.is(Modifier.DATA)) {
                        add(Use.Role.ESCAPES, consumer, site);
                    }
                }
            }
            if (callees.isEmpty()) {
                add(Use.Role.ARGUMENT, consumer, site);
            }
        }

        private void returned(Routine routine, Site site) {
            Frame frame = site.frame().at(routine);
            Call taking = takenFromOption(routine);
            if (frame.runs(routine) && frame.arguments() != null) {
                follow(requireNonNull(frame.call()));
            } else if (taking != null) {
                follow(site.at(taking));
            } else if (frame.runs(routine) || routine instanceof Lambda) {
                add(Use.Role.RESULT, routine, site);
            } else {
                List<Node> callers = flow.limits().isWorthTracing(routine, routine)
                        ? flow.references().callers(routine)
                        : List.of();
                for (Node caller : callers) {
                    if (caller instanceof Call call && flow.symbols().isMethodValue(call)) {
                        add(Use.Role.RESULT, routine, site);
                    } else {
                        follow(Site.anywhere(caller));
                    }
                }
                if (callers.isEmpty() || !flow.references().sawAllOf(routine)) {
                    add(Use.Role.ESCAPES, routine, site);
                }
            }
        }

        /** The {@code getOrElse} in {@code option.map(f).getOrElse(x)}, for that {@code f}. */
        private @Nullable Call takenFromOption(Routine function) {
            if (!(function instanceof Lambda
                    && function.parent() instanceof Call map
                    && map.name().equals("map"))) {
                return null;
            }
            if (!(map.parent() instanceof Call taking) || taking.receiver() != map) {
                return null;
            }
            boolean takesValue = List.of("getOrElse", "orElse", "get").contains(taking.name())
                    && flow.symbols().hasTrait(taking, MethodTrait.PART);
            return takesValue && flow.symbols().typeOf(map).is("Option") ? taking : null;
        }

        private void add(Use.Role role, Node consumer, Site operand) {
            found.add(new Use(role, consumer, operand));
        }
    }
}
