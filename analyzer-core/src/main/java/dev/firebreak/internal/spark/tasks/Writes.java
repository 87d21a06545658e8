package dev.firebreak.internal.spark.tasks;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Arm;
import dev.firebreak.internal.code.flow.Calls;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Reachable;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a task's {@link LostWrite}s. */
public final class Writes {
    private final Flow flow;
    private final Symbols symbols;
    private final Tasks tasks;
    private final Owners owners;

    public Writes(Flow flow, Tasks tasks, Owners owners) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.tasks = tasks;
        this.owners = owners;
    }

    public List<LostWrite> lostBy(Task task) {
        List<LostWrite> found = new ArrayList<>();
        DriverReads reads = new DriverReads(flow, tasks, task);
        for (Mutation mutation : Mutation.among(task.code(), symbols)) {
            Owners.Root root = rootOf(mutation).orElse(null);
            if (root == null
                    || root.kind() == Owners.Kind.BROADCAST
                    || isAccumulator(mutation)
                    || preparesExecutor(task, mutation, root)
                    || isSentBack(task, root)) {
                continue;
            }
            Site read = reads.after(mutation, root);
            Variable variable = Objects.requireNonNullElse(
                    mutation.rebinds() || root.kind() != Owners.Kind.CAPTURED ? named(mutation) : null,
                    Objects.requireNonNullElse(
                            symbols.variable(root.site().node()),
                            Variable.synthetic(mutation.target().node().span(), Variable.SYNTHETIC, null)));
            if (read != null) {
                found.add(new LostWrite(
                        task,
                        mutation,
                        variable,
                        shown(task, mutation, root),
                        read,
                        kind(mutation),
                        root.kind() == Owners.Kind.STATIC));
            }
        }
        return found;
    }

    /** Where the changed variable or object comes from, if that is outside the task. */
    public Optional<Owners.Root> rootOf(Mutation mutation) {
        Variable variable = symbols.variable(mutation.target().node());
        if (mutation.rebinds() && variable != null && !variable.isField()) {
            return mutation.target().at(variable).frame().isRemote()
                    ? Optional.empty()
                    : Optional.of(new Owners.Root(Owners.Kind.CAPTURED, mutation.target()));
        }
        if (mutation.rebinds()
                && variable != null
                && (variable.is(Modifier.STATIC) || variable.is(Modifier.TRANSIENT))) {
            return owners.of(mutation.target());
        }
        Site changed = mutation.rebinds() ? flow.origins().receiver(mutation.target()) : mutation.target();
        return Containers.around(changed, flow).stream()
                .flatMap(holder -> owners.of(holder).stream())
                .findFirst();
    }

    private @Nullable Variable named(Mutation mutation) {
        Node node = mutation.target().node();
        while (symbols.variable(node) == null && node instanceof Call call && call.receiver() != null) {
            node = call.receiver();
        }
        return symbols.variable(node);
    }

    private Site shown(Task task, Mutation mutation, Owners.Root root) {
        if (root.kind() != Owners.Kind.CAPTURED) {
            return mutation.site();
        }
        return task.callsTo(mutation.site()).stream()
                .filter(step -> step.node() instanceof Call call
                        && call.receiver() == root.site().node())
                .findFirst()
                .orElse(mutation.site());
    }

    /** Spark sends an accumulator's changes back, also those inside a user's own. */
    public boolean isAccumulator(Mutation mutation) {
        ClassDecl around = mutation.site().node().enclosingClass();
        Type target = symbols.libraryTypeOf(Objects.requireNonNullElse(
                symbols.variable(mutation.target().node()), mutation.target().node()));
        boolean addsToUnknown = !mutation.rebinds()
                && mutation.site().node() instanceof Assign assign
                && !assign.isPlain()
                && mayAddToAccumulator(assign, target);
        return addsToUnknown
                || target.is(SparkApi.ACCUMULATOR)
                || (around != null
                        && symbols.names().asLibrary(Type.of(around, List.of())).is(SparkApi.ACCUMULATOR));
    }

    private boolean mayAddToAccumulator(Assign update, Type target) {
        if (symbols.typeOf(update.target()).is(SparkApi.ACCUMULATOR)) {
            return true;
        }
        boolean isContainer = target.isCollection() || target.is("Text") || target.is("Dense");
        return !isContainer
                && update.language().hasUniformAccess()
                && !symbols.hasTrait(update.target(), MethodTrait.UNWRAPS);
    }

    /** A task that returns the object it has changed does not count on the driver's. */
    private boolean isSentBack(Task task, Owners.Root root) {
        Variable captured = symbols.variable(root.site().node());
        return root.kind() == Owners.Kind.CAPTURED
                && captured != null
                && symbols.typeOf(captured).decl() != null
                && !task.operation().has(SparkTrait.ACTION)
                && task.frames().stream()
                        .flatMap(frame -> flow.origins().ofAll(Calls.results(frame)).stream())
                        .anyMatch(flow.origins().of(root.site())::contains);
    }

    /** Caches and settings that each process fills for itself are meant to stay there. */
    private boolean preparesExecutor(Task task, Mutation mutation, Owners.Root root) {
        Node node = mutation.site().node();
        if (symbols.hasTrait(node, MethodTrait.RESETS) && ((Call) node).args().isEmpty()) {
            return true;
        }
        if (root.kind() == Owners.Kind.CAPTURED
                && task.frames().contains(mutation.site().frame())) {
            return false;
        }
        boolean copiesSetting = node instanceof Assign assign
                && assign.isPlain()
                && mutation.rebinds()
                && flow.origins().of(mutation.site()).stream()
                        .allMatch(value ->
                                !value.frame().isRemote() || symbols.hasTrait(value.node(), MethodTrait.UNWRAPS));
        boolean setsUpClass = node instanceof Assign assign
                && assign.isPlain()
                && root.kind() == Owners.Kind.STATIC
                && isSetUp(assign, task)
                && !task.dependsOnRecord(mutation.site().at(assign.value()));
        return copiesSetting
                || setsUpClass
                || symbols.hasTrait(node, MethodTrait.PART)
                || task.callsTo(mutation.site()).stream().anyMatch(step -> runsOnce(step.node()));
    }

    /** A constructor makes a shared object, or another file's code works out a setting. */
    private boolean isSetUp(Assign assign, Task task) {
        Variable field = symbols.variable(assign.target());
        if (assign.routine() instanceof Method method && method.isConstructor()) {
            return !symbols.typeOf(assign.target()).isScalar();
        }
        return !task.isInOwnFile(assign)
                && assign.value() instanceof Call made
                && !made.args().isEmpty()
                && made.descendants().stream().noneMatch(node -> symbols.variable(node) == field);
    }

    /** Under {@code if (x == null)} or {@code if (!ready)}, where the same branch sets that variable. */
    public boolean runsOnce(Node node) {
        return Arm.around(node, Routine.class::isInstance).anyMatch(this::setsWhatItTests);
    }

    private boolean setsWhatItTests(Arm arm) {
        Variable tested = testedForBeingUnset(arm.test());
        return tested != null
                && Reachable.from(List.of(Site.anywhere(arm.code())), flow, skipped -> false).stream()
                        .anyMatch(site ->
                                site.node() instanceof Assign assign && symbols.variable(assign.target()) == tested);
    }

    private @Nullable Variable testedForBeingUnset(Node test) {
        if (!(test instanceof Call call) || call.receiver() == null) {
            return null;
        }
        if (List.of("||", "&&").contains(call.name())) {
            return testedForBeingUnset(call.receiver());
        }
        boolean comparesWithNull = List.of("==", "eq").contains(call.name())
                && call.children().stream()
                        .anyMatch(side -> side instanceof Literal literal && literal.value() == null);
        if (!comparesWithNull && !List.of("unary_!", "isEmpty").contains(call.name())) {
            return null;
        }
        return call.children().stream()
                .map(symbols::variable)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private LostWrite.Kind kind(Mutation mutation) {
        Node node = mutation.site().node();
        Type type = symbols.libraryTypeOf(
                node instanceof Assign assign && assign.operator().length() <= 1
                        ? assign.target()
                        : mutation.target().node());
        Type holder = symbols.libraryTypeOf(Objects.requireNonNullElse(
                symbols.variable(mutation.target().node()), mutation.target().node()));
        if (holder.is("Text")
                || holder.is("String")
                || (holder.isCollection() && !holder.simpleName().equals("Array"))) {
            return LostWrite.Kind.COLLECTION;
        }
        if (mutation.counts(symbols)) {
            return LostWrite.Kind.COUNT;
        }
        if (mutation.addend(symbols) == null
                && !(node instanceof Call call
                        && call.name().toLowerCase(Locale.ROOT).contains("add"))) {
            return LostWrite.Kind.OTHER;
        }
        return Stream.of("Double", "Float", "Decimal").anyMatch(type.name()::contains)
                ? LostWrite.Kind.REAL_SUM
                : LostWrite.Kind.WHOLE_SUM;
    }

    /** Whether some method of a file changes a static field, which makes that file the place to report it. */
    public static boolean changesStaticState(Unit unit, Symbols symbols) {
        for (ClassDecl type : unit.classes()) {
            for (Node member : type.children()) {
                if (member instanceof Variable field
                        && field.is(Modifier.STATIC)
                        && unit.mentions(field.name()).stream()
                                .anyMatch(mention -> isChangedInMethod(mention, symbols))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isChangedInMethod(Node mention, Symbols symbols) {
        Mutation mutation = mention.routine() instanceof ClassDecl
                ? null
                : Mutation.at(Site.anywhere(requireNonNull(mention.parent())), symbols);
        return mutation != null && mutation.target().node() == mention;
    }
}
