package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Origins;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Loop;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Follows an object back to the options, collections and wrappers that it is taken out of. */
final class Containers {
    private static final int MAX_NESTING = 4;

    /** @param depth how many containers deep the object lies in this value; 0 where it is the value, or a field of it */
    private record Step(Site value, int depth) {}

    private final Flow flow;
    private final Symbols symbols;
    private final Set<Step> seen = new HashSet<>();
    private final List<Site> found = new ArrayList<>();

    private Containers(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** The expressions that give the object or something that holds it, the nearest first. */
    static List<Site> around(Site object, Flow flow) {
        Containers walk = new Containers(flow);
        walk.follow(object, 0);
        return walk.found;
    }

    private void follow(Site value, int depth) {
        if (depth > MAX_NESTING || !seen.add(new Step(value, depth))) {
            return;
        }
        found.add(value);
        Node node = value.node();
        List<Node> parts = Origins.passedOn(node);
        Variable variable = symbols.variable(node);
        if (parts != null) {
            parts.forEach(part -> follow(value.at(part), depth));
        } else if (node instanceof This self && self.owner() != null) {
            follow(flow.origins().self(self.owner(), value.frame()), depth);
        } else if (variable != null && variable.isField()) {
            field(variable, value, depth);
        } else if (variable != null) {
            local(value.at(variable), depth);
        } else if (node instanceof Call call) {
            call(call, value, depth);
        }
    }

    private void field(Variable field, Site read, int depth) {
        if (field.is(Modifier.STATIC) || field.is(Modifier.TRANSIENT)) {
            return;
        }
        Site holder = flow.origins().receiver(read);
        follow(holder, 0);
        if (!read.frame().isRemote() || !field.is(Modifier.FINAL)) {
            return;
        }
        // A wrapper that the task makes around what it was given.
        for (Site wrapper : flow.origins().of(holder)) {
            if (wrapper.frame().isRemote() && symbols.constructed(wrapper.node()) != null) {
                List<Site> held = flow.origins().held(read, true);
                Calls.written(wrapper.node()).values().stream()
                        .map(wrapper::at)
                        .filter(given ->
                                !held.isEmpty() && flow.origins().of(given).equals(held))
                        .forEach(given -> follow(given, depth));
            }
        }
    }

    private void local(Site declared, int depth) {
        Variable variable = (Variable) declared.node();
        if (variable.assignments().stream().anyMatch(Assign::isPlain)) {
            return;
        }
        if (variable.parent() instanceof Routine routine) {
            Site argument = declared.frame().runs(routine) ? declared.frame().argument(variable) : null;
            if (argument != null) {
                follow(argument, depth);
            } else if (routine instanceof Lambda lambda) {
                element(variable, declared.at(lambda.written()), depth);
            }
        } else if (variable.parent() instanceof Loop loop) {
            follow(declared.at(loop.head()), depth + 1);
        } else if (variable.initializer() != null && declared.frame().isRemote()) {
            follow(declared.at(variable.initializer()), depth);
        }
    }

    /** The parameter of a function that an option or a collection calls with what it holds. */
    private void element(Variable parameter, Site function, int depth) {
        if (!(function.node().parent() instanceof Call call) || call.receiver() == null) {
            return;
        }
        Signature row = symbols.signature(call);
        int index = call.args().indexOf(function.node());
        if (row == null || index < 0 || !List.of("Option", "Seq", "Map").contains(row.family())) {
            return;
        }
        Signature.FunctionSlot slot = row.slot(index, call.args().size());
        if (slot != null
                && parameter.parameterIndex() < slot.parameters().size()
                && List.of("T", "V")
                        .contains(slot.parameters()
                                .get(parameter.parameterIndex())
                                .name())) {
            follow(function.at(call.receiver()), depth + 1);
        }
    }

    private void call(Call call, Site site, int depth) {
        Signature row = symbols.signature(call);
        Node subject = call.style() == Call.Style.PATTERN ? call.receiver() : symbols.subject(call);
        if (subject != null && (call.style() == Call.Style.PATTERN || (row != null && row.has(MethodTrait.PART)))) {
            follow(site.at(subject), depth + 1);
        } else if (row == null) {
            flow.calls().callees(site).stream()
                    .filter(callee -> callee.routine().results().size() == 1 && symbols.constructed(call) == null)
                    .forEach(callee -> follow(Calls.results(callee).get(0), depth));
        } else if (depth > 0 && row.has(MethodTrait.LITERAL) && !row.has(MethodTrait.ALL)) {
            call.args().stream().filter(arg -> call.args().size() == 1).forEach(arg -> follow(site.at(arg), depth - 1));
        } else if (depth > 0 && subject != null && keepsElements(row)) {
            follow(site.at(subject), depth);
        }
    }

    private static boolean keepsElements(Signature row) {
        return row.name().startsWith("filter")
                || row.name().equals("find")
                || (row.has(MethodTrait.ALL)
                        && Stream.of(MethodTrait.EACH, MethodTrait.JOINS, MethodTrait.REORDERS)
                                .noneMatch(row::has)
                        && !row.family().equals("String")
                        && !row.name().equals("clone"));
    }
}
