package dev.firebreak.internal.spark.tasks;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Frame;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Lambda;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.This;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.code.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks the objects that Java serialization reaches from a task's function. */
public final class Captures {
    private static final int MAX_DEPTH = 6;
    private static final int MAX_OBJECTS = 300;
    private static final int MAX_PROVISIONAL_OBJECTS = 20;

    private final Flow flow;
    private final Symbols symbols;
    private final Task task;
    private final Forerunners forerunners;
    private final Additions additions;
    private final List<Capture> provisional = new ArrayList<>();
    private final List<Capture> found = new ArrayList<>();
    private final Set<Site> opened = new HashSet<>();

    private Captures(Flow flow, Task task) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.task = task;
        this.forerunners = new Forerunners(flow, task);
        this.additions = new Additions(flow);
    }

    /** Nearest first. */
    public static List<Capture> of(Task task, Flow flow) {
        Captures walk = new Captures(flow, task);
        for (Site origin : flow.origins().of(task.function())) {
            walk.found.add(new Capture(
                    Capture.Kind.FUNCTION,
                    origin,
                    flow.symbols().variable(task.function().node()),
                    List.of(task.function().node()),
                    null,
                    true,
                    null));
        }
        walk.openAll(walk.found, MAX_OBJECTS);
        walk.openAll(walk.provisional, MAX_PROVISIONAL_OBJECTS);
        return Stream.concat(walk.found.stream(), walk.provisional.stream()).toList();
    }

    /** The list grows meanwhile. */
    private void openAll(List<Capture> captures, int limit) {
        for (int i = 0; i < Math.min(limit, captures.size()); i++) {
            Capture next = captures.get(i);
            if (next.chain().size() < MAX_DEPTH && opened.add(next.origin())) {
                open(next);
            }
        }
    }

    private void open(Capture holder) {
        Site origin = holder.origin();
        Node node = origin.node();
        if (node instanceof Lambda) {
            free(holder, node, origin.frame(), false);
        } else if (node instanceof Call call && isMethodValue(holder)) {
            if (call.language() == Language.JAVA || !isStable(call.receiver())) {
                Node receiver = requireNonNull(call.receiver());
                if (!symbols.typeOf(receiver).isStatic()) {
                    add(
                            holder,
                            receiver instanceof This ? Capture.Kind.ENCLOSING : Capture.Kind.RECEIVER,
                            flow.origins().of(origin.at(receiver)),
                            symbols.variable(receiver),
                            List.of(receiver),
                            true);
                }
            } else {
                free(holder, call, origin.frame(), false);
            }
        } else {
            openObject(holder);
        }
    }

    /** Whether the object is a method taken as a function. */
    public static boolean isMethodValue(Capture capture, Flow flow) {
        return capture.origin().node() instanceof Call call
                && (flow.symbols().isMethodValue(call)
                        || (capture.kind() == Capture.Kind.FUNCTION
                                && call.style() == Call.Style.NAME
                                && call.language().hasUniformAccess()
                                && flow.symbols().variable(call) == null
                                && flow.calls().classOf(capture.origin()) == null
                                && !flow.symbols().libraryTypeOf(call).isCollection()));
    }

    private boolean isMethodValue(Capture capture) {
        return isMethodValue(capture, flow);
    }

    /** Scala evaluates a path of {@code val}s inside the function that it makes, and any other receiver before. */
    private boolean isStable(@Nullable Node receiver) {
        if (!(receiver instanceof Call call)) {
            return receiver == null || receiver instanceof This;
        }
        Variable variable = symbols.variable(call);
        return call.style() == Call.Style.NAME
                && (variable != null
                        ? variable.is(Modifier.FINAL) && isStable(call.receiver())
                        : symbols.typeOf(call).isStatic());
    }

    private void openObject(Capture holder) {
        Site origin = holder.origin();
        ClassDecl type = flow.calls().classOf(origin);
        if (type == null) {
            openCollection(holder);
            return;
        }
        if (type.kind() == ClassDecl.Kind.OBJECT
                || type.kind() == ClassDecl.Kind.ENUM
                || writesItself(type)
                || isAlwaysAnObject(origin, type)) {
            return;
        }
        if (!(type.parent() instanceof ClassDecl || type.parent() instanceof Unit)) {
            free(holder, type, origin.frame(), Nesting.holdsEnclosing(type));
        } else if (Nesting.holdsEnclosing(type)) {
            enclosing(holder, type, origin.frame(), List.of(type));
        }
        for (Variable field : symbols.fields(type)) {
            // Serialization leaves out the fields of a superclass that is not Serializable itself.
            ClassDecl declaring = requireNonNull(field.enclosingClass());
            if (!isStored(field)
                    || (declaring != type
                            && declaring.kind() == ClassDecl.Kind.CLASS
                            && new Inheritance(flow).isPlain(declaring))) {
                continue;
            }
            if (field.is(Modifier.LAZY) && !isForced(field)) {
                lazyField(holder, field);
            } else if (!(origin.node() instanceof ClassDecl) && symbols.constructed(origin.node()) == null) {
                // Of an object made out of sight, only what every instance holds is known.
                boolean isFixed = field.initializer() != null
                        && field.parameterIndex() < 0
                        && flow.references().assignments(field).isEmpty();
                add(
                        holder,
                        Capture.Kind.FIELD,
                        isFixed ? flow.origins().of(Site.anywhere(requireNonNull(field.initializer()))) : List.of(),
                        field,
                        List.of(field),
                        true);
            } else {
                List<Site> initial = flow.origins().field(field, origin, this::isSetBeforeTheJob);
                boolean isCleared = flow.references().assignments(field).stream()
                        .anyMatch(assign ->
                                assign.isPlain() && assign.value() instanceof Literal && !isSetBeforeTheJob(assign));
                add(holder, Capture.Kind.FIELD, initial, field, List.of(field), !isCleared);
                List<Site> later = new ArrayList<>(flow.origins().field(field, origin, this::isSetByDriver));
                later.removeAll(initial);
                add(holder, Capture.Kind.FIELD, later, field, List.of(field), false);
                setByMethod(holder, field, later);
            }
        }
    }

    private void openCollection(Capture holder) {
        Site origin = holder.origin();
        add(holder, Capture.Kind.ELEMENT, additions.listed(origin), null, List.of(origin.node()), true);
        for (Additions.Addition addition : holder.isCertain() ? additions.to(holder) : List.<Additions.Addition>of()) {
            Site mention = addition.collection();
            provide(holder, null, mention.node(), addition.elements(), () -> isFilledBefore(holder, mention));
        }
    }

    private boolean isFilledBefore(Capture collection, Site mention) {
        Variable field = symbols.variable(mention.node());
        if (field != null && field.isField() && !field.is(Modifier.STATIC)) {
            return collection.kind() == Capture.Kind.FIELD
                    && collection.variable() == field
                    && forerunners.touchesBefore(
                            (Call) mention.node(),
                            requireNonNull(collection.holder()).origin());
        }
        // The frames tell which call of a helper was given this collection.
        Site step = mention;
        while (step.frame() != collection.origin().frame() && step.frame().call() != null) {
            step = step.frame().call();
        }
        return forerunners.runsBefore(step.node(), collection.origin());
    }

    /** It is null until it is read. */
    private void lazyField(Capture holder, Variable field) {
        boolean mayBeRefused =
                field.initializer() != null && !symbols.typeOf(field).isScalar();
        if (!holder.isCertain() || !mayBeRefused || isOverridden(field, holder)) {
            return;
        }
        provide(
                holder,
                field,
                field,
                flow.origins().field(field, holder.origin(), assign -> false),
                () -> flow.references().to(field).stream()
                        .anyMatch(read -> forerunners.touchesBefore(read, holder.origin())));
    }

    private boolean isOverridden(Variable field, Capture holder) {
        return symbols.fields(requireNonNull(flow.calls().classOf(holder.origin()))).stream()
                .anyMatch(other -> other != field && other.name().equals(field.name()));
    }

    /** A field that one statement alone gives a value of its own making. */
    private void setByMethod(Capture holder, Variable field, List<Site> values) {
        List<Assign> assignments = flow.references().assignments(field);
        if (assignments.size() == 1 && assignments.get(0).isPlain()) {
            Assign only = assignments.get(0);
            provide(
                    holder,
                    field,
                    field,
                    values.stream()
                            .filter(value -> value.node() == only.value())
                            .toList(),
                    () -> forerunners.touchesBefore((Call) only.target(), holder.origin()));
        }
    }

    /** Adds the values of a field, or else elements, that the holder has only if the proviso is met. */
    private void provide(
            Capture holder, @Nullable Variable field, Node use, List<Site> origins, BooleanSupplier proviso) {
        Capture.Kind kind = field == null ? Capture.Kind.ELEMENT : Capture.Kind.FIELD;
        for (Site origin : origins) {
            provisional.add(new Capture(
                    kind, origin, field, List.of(use), holder, holder.isCertain() && fits(origin, field), proviso));
        }
    }

    /** From 2.13 on, Scala writes an object as a reference to it, without the fields of its traits. */
    private boolean isAlwaysAnObject(Site origin, ClassDecl type) {
        return origin.node() == type
                && type.language() == Language.SCALA
                && !Inheritance.isConcrete(type)
                && flow.references().subclasses(type).stream()
                        .filter(Inheritance::isConcrete)
                        .allMatch(subclass -> subclass.kind() == ClassDecl.Kind.OBJECT);
    }

    private boolean writesItself(ClassDecl type) {
        return !type.declared("serialPersistentFields").isEmpty()
                || Stream.of("writeObject", "writeReplace", "writeExternal")
                        .anyMatch(name -> symbols.implementation(type, name, -1) != null);
    }

    private boolean isStored(Variable field) {
        boolean isAbstract = field.language() == Language.SCALA
                && field.is(Modifier.FINAL)
                && field.initializer() == null
                && field.parameterIndex() < 0;
        if (field.is(Modifier.TRANSIENT) || isAbstract || symbols.typeOf(field).is("Number")) {
            return false;
        }
        // A field below the operation, in the same constructor, is still null when Spark looks.
        Node operation = task.operation().call();
        if (operation.routine() == field.parent() && !field.span().isBefore(operation.span())) {
            return false;
        }
        boolean isPlainParameter = field.is(Modifier.PLAIN_PARAMETER)
                && (field.is(Modifier.IMPLICIT)
                        || !requireNonNull(field.enclosingClass()).is(Modifier.DATA));
        return !isPlainParameter
                || flow.references().to(field).stream().anyMatch(use -> use.routine() != field.parent());
    }

    /** A lazy field is null until it is read, as by an earlier statement of the operation's own method. */
    private boolean isForced(Variable field) {
        Node operation = task.operation().call();
        return field.unit() == operation.unit()
                && field.unit().mentions(field.name()).stream()
                        .anyMatch(read -> read.routine() == operation.routine()
                                && read.span().isBefore(operation.focus())
                                && symbols.variable(read) == field
                                && ((Call) read).receiver() == null
                                && !Definitions.areExclusive(read, operation));
    }

    private boolean isSetBeforeTheJob(Assign assign) {
        Node operation = task.operation().call();
        Routine routine = assign.routine();
        return routine instanceof ClassDecl
                || (routine instanceof Method method
                        && (operation.isWithin(method)
                                ? assign.span().isBefore(operation.span())
                                : method.isConstructor()));
    }

    private boolean isSetByDriver(Assign assign) {
        Node operation = task.operation().call();
        boolean isLater = assign.routine() != null
                && operation.isWithin(assign.routine())
                && !assign.span().isBefore(operation.span());
        return !isLater && task.code().stream().noneMatch(site -> site.node() == assign);
    }

    private void free(Capture holder, Node code, Frame frame, boolean alwaysHoldsEnclosing) {
        FreeNames names = new FreeNames(code, symbols);
        if (alwaysHoldsEnclosing || !names.selfUses().isEmpty()) {
            enclosing(holder, code, frame, names.selfUses().isEmpty() ? List.of(code) : names.selfUses());
        }
        names.locals().forEach((variable, uses) -> {
            add(
                    holder,
                    Capture.Kind.LOCAL,
                    valuesOf(variable, uses, frame),
                    variable,
                    uses,
                    !variable.is(Modifier.LAZY)
                            && variable.assignments().stream().noneMatch(assign -> assign.isWithin(code)));
        });
    }

    private List<Site> valuesOf(Variable local, List<Node> uses, Frame frame) {
        Node read = Stream.concat(uses.stream().filter(use -> symbols.variable(use) == local), local.uses().stream())
                .findFirst()
                .orElse(null);
        if (read != null) {
            return flow.origins().held(new Site(read, frame.at(read)), true);
        }
        // An implicit value need never be named.
        Node value = local.parameterIndex() < 0 ? Objects.requireNonNullElse(local.initializer(), local) : local;
        return flow.origins().of(new Site(value, frame.at(value)));
    }

    private void enclosing(Capture holder, Node code, Frame frame, List<Node> uses) {
        ClassDecl owner = code.enclosingClass();
        if (owner != null) {
            add(holder, Capture.Kind.ENCLOSING, flow.origins().of(flow.origins().self(owner, frame)), null, uses, true);
        }
    }

    private void add(
            Capture holder,
            Capture.Kind kind,
            List<Site> origins,
            @Nullable Variable variable,
            List<Node> uses,
            boolean isCertain) {
        if (variable != null && variable.is(Modifier.BY_NAME)) {
            return;
        }
        for (Site origin : origins) {
            boolean isSure = isCertain && holder.isCertain() && fits(origin, variable);
            (holder.isProvisional() ? provisional : found)
                    .add(new Capture(kind, origin, variable, uses, holder, isSure, null));
        }
    }

    /** A generic factory seems to give every caller all that it can make, and a cast to let all through. */
    private boolean fits(Site origin, @Nullable Variable variable) {
        ClassDecl wanted = variable == null || !variable.header().type().isWritten()
                ? null
                : symbols.typeOf(variable).decl();
        ClassDecl given = wanted == null ? null : flow.calls().classOf(origin);
        return wanted == null
                || given == null
                || symbols.names().isSubclass(given, wanted)
                || (symbols.constructed(origin.node()) == null
                        && symbols.names().isSubclass(wanted, given));
    }

    /** The places in the operation's own file that show why an object is shipped, the best first. */
    public static List<Node> shownAt(Capture capture, Task task, Symbols symbols) {
        List<Capture> chain = capture.chain();
        for (int i = chain.size() - 1; i > 0; i--) {
            Capture link = chain.get(i);
            List<Node> uses = link.uses();
            if (link.kind() == Capture.Kind.FIELD && chain.get(i - 1).kind() == Capture.Kind.ENCLOSING) {
                uses = chain.get(i - 1).uses().stream()
                        .filter(use -> symbols.variable(use) == link.variable())
                        .toList();
            } else if (link.kind() == Capture.Kind.FIELD
                    || link.kind() == Capture.Kind.ELEMENT
                    || (link.kind() == Capture.Kind.ENCLOSING && i > 1)) {
                continue;
            }
            // What a stored function holds is named in other code than the task's.
            boolean isStored = link.kind() == Capture.Kind.LOCAL
                    && chain.subList(0, i).stream().anyMatch(earlier -> earlier.kind() == Capture.Kind.FIELD);
            if (!isStored && !uses.isEmpty() && task.isInOwnFile(uses.get(0))) {
                return uses;
            }
        }
        return List.of(task.function().node());
    }
}
