package dev.firebreak.internal.spark.tasks;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.LaterStatements;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.flow.Use;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks, in the driver's code after one task's operation, for a read of what that task changes. */
final class DriverReads {
    private final Flow flow;
    private final Symbols symbols;
    private final Tasks tasks;
    private final Task task;
    private @Nullable List<Site> later;

    DriverReads(Flow flow, Tasks tasks, Task task) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.tasks = tasks;
        this.task = task;
    }

    @Nullable
    Site after(Mutation mutation, Owners.Root root) {
        Variable variable = symbols.variable(mutation.target().node());
        if (mutation.rebinds() && takesTheResult(variable)) {
            return null;
        }
        Variable captured = root.kind() == Owners.Kind.CAPTURED
                ? symbols.variable(root.site().node())
                : null;
        List<Site> objects = mutation.rebinds() ? holders(mutation.target()) : containers(mutation.target());
        List<Site> wrappers = mutation.rebinds() ? List.of() : wrappers(mutation.target());
        for (Site site : later()) {
            Variable mentioned = symbols.variable(site.node());
            if (mentioned == null || belongsToEarlierRound(site, captured) || isInWriter(site, mutation)) {
                continue;
            }
            boolean isSame = mutation.rebinds()
                    ? mentioned == variable && overlap(holders(site), objects)
                    : !symbols.typeOf(mentioned).isScalar()
                            && (mentioned == variable
                                    ? overlap(holders(site), holders(mutation.target()))
                                    : shares(flow.origins().held(site, true), objects));
            if (isSame && isOverwritten(site)) {
                return null;
            }
            if (!isSame && !wrappers.isEmpty() && looksInto(site, wrappers)) {
                return site;
            }
            if (isSame ? isRead(site) : mentioned == captured && leavesWhole(site)) {
                return site;
            }
        }
        return variable != null && variable.isField() && captured == null ? readByEntryPoint(variable) : null;
    }

    /** As in {@code total = data.map(..).sum()}, which drops whatever the tasks left in it. */
    private boolean takesTheResult(@Nullable Variable variable) {
        return variable != null
                && task.operation().call().endOfChain().parent() instanceof Assign assign
                && assign.isPlain()
                && symbols.variable(assign.target()) == variable;
    }

    private List<Site> later() {
        if (later == null) {
            later = tasks.driverCode(LaterStatements.after(task.operation().call(), flow));
        }
        return later;
    }

    /** A method that makes the write itself, on the driver too, keeps its own state in order, as a cache does. */
    private boolean isInWriter(Site site, Mutation mutation) {
        Set<Routine> writers = task.callsTo(mutation.site()).stream()
                .map(step -> step.frame().routine())
                .collect(Collectors.toSet());
        for (Site step = site; step != null; step = step.frame().call()) {
            if (writers.stream().anyMatch(step.frame()::runs)) {
                return true;
            }
        }
        return false;
    }

    /** The objects whose field a name reads; none for a local or a static. */
    private List<Site> holders(Site name) {
        Variable variable = symbols.variable(name.node());
        if (variable == null || !variable.isField() || variable.is(Modifier.STATIC)) {
            return List.of();
        }
        Site holder = flow.origins().receiver(name);
        List<Site> objects = flow.origins().of(holder);
        boolean areKnown = objects.stream().allMatch(object -> symbols.constructed(object.node()) != null);
        return areKnown
                ? objects
                : Stream.concat(objects.stream(), wrappers(holder).stream()).toList();
    }

    /** The options and collections that an object is taken out of. */
    private List<Site> wrappers(Site object) {
        return Containers.around(object, flow).stream()
                .skip(1)
                .filter(holder -> {
                    Type type = symbols.libraryTypeOf(
                            Objects.requireNonNullElse(symbols.variable(holder.node()), holder.node()));
                    return type.isCollection() || type.is("Option");
                })
                .flatMap(holder -> flow.origins().held(holder, true).stream())
                .toList();
    }

    /** Asking a container for its size or whether it is empty shows nothing of a change to what it holds. */
    private boolean looksInto(Site mention, List<Site> wrappers) {
        boolean asksSize = mention.node().parent() instanceof Call asked
                && List.of(
                                "size",
                                "length",
                                "isEmpty",
                                "nonEmpty",
                                "isDefined",
                                "isPresent",
                                "keys",
                                "keySet",
                                "containsKey")
                        .contains(asked.name());
        return !asksSize && shares(flow.origins().held(mention, true), wrappers) && isRead(mention);
    }

    /** A change to an element is a change to the collection that it is taken from. */
    private List<Site> containers(Site target) {
        List<Site> objects = new ArrayList<>(flow.origins().held(target, true));
        for (Site object : List.copyOf(objects)) {
            Node subject = object.node() instanceof Call call && symbols.hasTrait(call, MethodTrait.PART)
                    ? symbols.subject(call)
                    : null;
            if (subject != null && symbols.variable(object.node()) == null) {
                objects.addAll(flow.origins().held(object.at(subject), true));
            }
        }
        return objects;
    }

    private static boolean overlap(List<Site> some, List<Site> others) {
        return (some.isEmpty() && others.isEmpty())
                || shares(some, others)
                || Stream.concat(some.stream(), others.stream()).anyMatch(object -> object.node() instanceof ClassDecl);
    }

    private static boolean shares(List<Site> some, List<Site> others) {
        return some.stream().anyMatch(one -> others.stream().anyMatch(one::mayBe));
    }

    /** A loop comes round to the lines above the job, but by then a variable declared in it is a new one. */
    private boolean belongsToEarlierRound(Site site, @Nullable Variable captured) {
        Node operation = task.operation().call();
        return captured != null
                && site.node().span().isBefore(operation.span())
                && site.node().isWithin(requireNonNull(captured.parent()))
                && flow.loops().around(Site.anywhere(operation), captured).isEmpty();
    }

    private boolean isOverwritten(Site site) {
        Node node = site.node();
        Node statement = requireNonNull(node.parent());
        boolean resets = statement instanceof Assign assign
                ? assign.target() == node
                        && assign.isPlain()
                        && ((Call) node).args().isEmpty()
                : symbols.hasTrait(statement, MethodTrait.RESETS);
        return resets
                && statement.parent() instanceof Block block
                && task.operation().call().isWithin(block)
                && task.operation().call().span().isBefore(node.span());
    }

    private boolean isRead(Site site) {
        Node parent = requireNonNull(site.node().parent());
        if (parent instanceof Assign assign) {
            return assign.target() != site.node();
        }
        if (parent instanceof Call call
                && call.parent() instanceof Assign assign
                && assign.target() == call
                && call.receiver() == site.node()) {
            return false;
        }
        if (symbols.appliesVariable((Call) site.node())) {
            return true;
        }
        return flow.uses().of(site).stream()
                .anyMatch(use -> use.role() != Use.Role.DISCARDED && !onlyChanges(use) && !isInTask(use.consumer()));
    }

    private boolean onlyChanges(Use use) {
        Mutation mutation = Mutation.at(use.site(), symbols);
        return mutation != null
                && mutation.target().node() == use.operand().node()
                && !symbols.hasTrait(use.consumer(), MethodTrait.ANSWERS)
                && !symbols.hasTrait(use.consumer(), MethodTrait.SORTS);
    }

    private boolean isInTask(Node node) {
        return tasks.isInTaskFunction(node) || task.code().stream().anyMatch(site -> site.node() == node);
    }

    /** The changed object is printed, or returned to callers that are out of sight. */
    private boolean leavesWhole(Site site) {
        return flow.uses().of(site).stream()
                .anyMatch(use -> (use.role() == Use.Role.ESCAPES && use.consumer() instanceof Method)
                        || (use.role() == Use.Role.ARGUMENT && symbols.hasTrait(use.consumer(), MethodTrait.PRINTS))
                        || (makesText(use) && showsFields(site)));
    }

    private boolean makesText(Use use) {
        return use.consumer() instanceof Call call
                && List.of("+", "toString", "format", "valueOf").contains(call.name())
                && symbols.typeOf(call).is("String")
                && flow.calls().callees(use.site()).isEmpty();
    }

    private boolean showsFields(Site object) {
        ClassDecl type = symbols.typeOf(object.node()).decl();
        return type != null && (type.is(Modifier.DATA) || symbols.implementation(type, "toString", 0) != null);
    }

    /** A getter beside the job is there to be called after it. */
    private @Nullable Site readByEntryPoint(Variable field) {
        ClassDecl launcher = task.operation().call().enclosingClass();
        if (field.enclosingClass() != launcher) {
            return null;
        }
        for (Call mention : flow.references().to(field)) {
            if (mention.routine() instanceof Method method
                    && isOtherGetterOf(launcher, method)
                    && method.results().stream().anyMatch(mention::isWithin)
                    && !isInTask(mention)
                    && flow.references().hasNoCaller(method)) {
                return Site.anywhere(mention);
            }
        }
        return null;
    }

    private boolean isOtherGetterOf(@Nullable ClassDecl launcher, Method method) {
        boolean isGetter = method.parameters().isEmpty()
                && !method.is(Modifier.PRIVATE)
                && !method.name().equals("toString");
        return isGetter
                && method.parent() == launcher
                && !task.operation().call().isWithin(method);
    }
}
