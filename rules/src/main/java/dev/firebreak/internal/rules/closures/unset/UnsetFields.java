package dev.firebreak.internal.rules.closures.unset;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.flow.Alternatives;
import dev.firebreak.internal.code.flow.Definitions;
import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Mutation;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.MethodTrait;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Assign;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Literal;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.operations.SparkApi;
import dev.firebreak.internal.spark.operations.SparkTrait;
import dev.firebreak.internal.spark.tasks.Capture;
import dev.firebreak.internal.spark.tasks.DriverApi;
import dev.firebreak.internal.spark.tasks.DriverCode;
import dev.firebreak.internal.spark.tasks.Owners;
import dev.firebreak.internal.spark.tasks.Task;
import dev.firebreak.internal.spark.tasks.Tasks;
import dev.firebreak.internal.spark.tasks.Writes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the fields that a task reads, but that get their value only on the driver. */
final class UnsetFields {
    /** Why an executor does not have the value. */
    enum Kind {
        ASSIGNED,
        FILLED,
        TRANSIENT,
        APP
    }

    /**
     * @param setting where the driver gives the field its value
     * @param isPlainData whether its type is sure to serialize, and safe for tasks to share
     */
    record Read(Site site, Variable field, Kind kind, Node setting, boolean isPlainData) {}

    private static final List<String> RESTORING = Texts.words("readObject readResolve readExternal writeReplace");

    private final Flow flow;
    private final Symbols symbols;
    private final Owners owners;
    private final DriverCode driver;
    private final Writes writes;

    UnsetFields(Flow flow, Tasks tasks, Owners owners) {
        this.flow = flow;
        this.symbols = flow.symbols();
        this.owners = owners;
        this.driver = new DriverCode(flow, tasks);
        this.writes = new Writes(flow, tasks, owners);
    }

    /** The first read of each that does more than copy it. */
    List<Read> readBy(Task task, Supplier<List<Capture>> captures) {
        List<Read> found = new ArrayList<>();
        Set<Variable> seen = new HashSet<>();
        for (Site site : task.certainCode()) {
            Variable field = symbols.variable(site.node());
            if (field == null
                    || !field.isField()
                    || field.is(Modifier.LAZY)
                    || field.is(Modifier.CONSTANT)
                    || seen.contains(field)) {
                continue;
            }
            Read read = unsetRead(site, field, task, captures);
            if (read != null && Copies.isOnlyCopied(site, task, flow)) {
                continue;
            }
            seen.add(field);
            if (read != null && !DriverApi.isHandle(symbols.typeOf(field)) && !isOptional(read, task)) {
                found.add(read);
            }
        }
        return found;
    }

    private @Nullable Read unsetRead(Site site, Variable field, Task task, Supplier<List<Capture>> captures) {
        if (field.is(Modifier.STATIC)) {
            return ofStatic(site, field, task);
        }
        if (isHeldByItsClass(site, field)) {
            return ofSingleton(site, field, task);
        }
        return field.is(Modifier.TRANSIENT) ? ofTransient(site, field, task, captures.get()) : null;
    }

    private Read read(Site site, Variable field, Kind kind, Node setting) {
        return new Read(site, field, kind, setting, isPlainData(symbols.typeOf(field)));
    }

    private static boolean isPlainData(Type type) {
        boolean holdsValues = (type.isCollection() && !type.simpleName().contains("Itera")) || type.is("Tuple");
        return type.isScalar()
                || type.is(SparkApi.BROADCAST)
                || type.is(SparkApi.ACCUMULATOR)
                || (holdsValues && type.args().stream().allMatch(UnsetFields::isPlainData));
    }

    /** Code shared with the driver may do without a hook, or need the field only for a value that the driver has already cached. */
    private boolean isOptional(Read read, Task task) {
        Node use = read.site().node();
        if (task.isInOwnFile(use) || task.frames().contains(read.site().frame())) {
            return false;
        }
        return read.kind() == Kind.TRANSIENT
                ? writes.runsOnce(use)
                : use.parent() instanceof Call test
                        && test.name().equals("!=")
                        && expectsNull(use)
                        && test.parent() instanceof Branch branch
                        && !branch.isExhaustive()
                        && branch.arms().stream().noneMatch(Definitions::exits);
    }

    /** Each process has its own such object. Asking whether it is made in one place parses many files, so that comes last. */
    private @Nullable Read ofSingleton(Site site, Variable field, Task task) {
        Read read = ofStatic(site, field, task);
        return read != null
                        && flow.references()
                                        .creations(requireNonNull(field.enclosingClass()))
                                        .size()
                                == 1
                ? read
                : null;
    }

    /** Whether the field's object is reached through a static field of its own class. */
    private boolean isHeldByItsClass(Site site, Variable field) {
        ClassDecl owner = requireNonNull(field.enclosingClass());
        return field.parameterIndex() < 0
                && owners.of(flow.origins().receiver(site))
                        .filter(root -> root.kind() == Owners.Kind.STATIC
                                && owner.children().stream()
                                        .anyMatch(member -> member
                                                == symbols.variable(root.site().node())))
                        .isPresent();
    }

    private @Nullable Read ofStatic(Site site, Variable field, Task task) {
        ClassDecl owner = requireNonNull(field.enclosingClass());
        if (isApp(owner)) {
            return isDefault(field.initializer()) || isChangedBy(task, field)
                    ? null
                    : read(site, field, Kind.APP, field);
        }
        Type type = symbols.libraryTypeOf(field);
        if ((field.is(Modifier.FINAL) && !type.isCollection()) || hasOtherSource(site.node(), field)) {
            return null;
        }
        List<Mutation> changes = changes(field).stream()
                .filter(change -> !initializes(change.site().node(), owner, field.is(Modifier.STATIC)))
                .toList();
        if (isChangedBy(task, field)
                || !flow.references().sawAllOf(field)
                || !changes.stream()
                        .allMatch(change -> driver.aloneRuns(change.site().node()))) {
            return null;
        }
        return changes.stream()
                .filter(change -> gives(change) && !follows(change.site().node(), task))
                .filter(change -> !new Alternatives(flow)
                        .areExclusive(change.site().node(), task.operation().call()))
                .findFirst()
                .map(change -> read(
                        site,
                        field,
                        change.rebinds() ? Kind.ASSIGNED : Kind.FILLED,
                        change.site().node()))
                .orElse(null);
    }

    /** Where the field is unset, the code fetches the value in another way. A fixed default would hide the fault. */
    private boolean hasOtherSource(Node read, Variable field) {
        if (!(read.parent() instanceof Call test)) {
            return false;
        }
        return fallbacks(read, test).stream()
                .anyMatch(arm -> arm instanceof Call fetch
                        && !fetch.args().isEmpty()
                        && fetch.receiver() != null
                        && symbols.signature(fetch) == null
                        && arm.descendants().stream().noneMatch(node -> symbols.variable(node) == field));
    }

    private List<Node> fallbacks(Node read, Call test) {
        if (symbols.hasTrait(test, MethodTrait.PART) && symbols.typeOf(read).is("Option")) {
            return test.args();
        }
        return expectsNull(read)
                        && test.parent() instanceof Branch branch
                        && branch.test() == test
                        && branch.isExhaustive()
                ? branch.arms()
                : List.of();
    }

    private boolean isApp(ClassDecl type) {
        return type.kind() == ClassDecl.Kind.OBJECT
                && symbols.names().ancestry(Type.of(type, List.of())).stream()
                        .anyMatch(ancestor -> ancestor.decl() == null
                                && List.of("App", "scala.App").contains(ancestor.name()));
    }

    private @Nullable Read ofTransient(Site site, Variable field, Task task, List<Capture> captures) {
        ClassDecl owner = requireNonNull(field.enclosingClass());
        List<ClassDecl> shipped = captures.stream()
                .map(capture -> flow.calls().classOf(capture.origin()))
                .filter(type -> type != null && symbols.names().isSubclass(type, owner))
                .toList();
        if (shipped.isEmpty()
                || shipped.stream()
                        .anyMatch(type ->
                                RESTORING.stream().anyMatch(name -> symbols.implementation(type, name, -1) != null))
                || owners.of(flow.origins().receiver(site))
                        .filter(root -> root.kind() != Owners.Kind.STATIC)
                        .isEmpty()
                || task.code().stream()
                        .anyMatch(use -> symbols.variable(use.node()) == field
                                && expectsNull(use.node())
                                && !setsUpAnother(use))) {
            return null;
        }
        List<Node> settings = new ArrayList<>();
        if (field.parameterIndex() >= 0 || !isDefault(field.initializer())) {
            settings.add(field);
        }
        for (Mutation change : changes(field)) {
            Node write = change.site().node();
            if (!flow.references().sawAllOf(field)) {
                return null;
            }
            if (change.rebinds()
                    && !(write.routine() instanceof Method method && method.isConstructor())
                    && !driver.aloneRuns(write)) {
                return null;
            }
            if (change.rebinds() && gives(change)) {
                settings.add(write);
            }
        }
        return settings.isEmpty() ? null : read(site, field, Kind.TRANSIENT, settings.get(0));
    }

    /** A constructor that runs in the task fills a new object, and not the one that was shipped. */
    private static boolean setsUpAnother(Site mention) {
        return mention.node().routine() instanceof Method method && method.isConstructor();
    }

    private boolean expectsNull(Node use) {
        if (use.parent() instanceof Assign assign) {
            return assign.target() == use && assign.isPlain();
        }
        return use.parent() instanceof Call test
                && (List.of("Option", "ofNullable", "isNull", "nonNull", "unary_!")
                                .contains(test.name())
                        || test.children().stream()
                                .anyMatch(side -> side instanceof Literal literal && literal.value() == null));
    }

    private List<Mutation> changes(Variable field) {
        List<Mutation> found = new ArrayList<>();
        for (Call mention : flow.references().to(field)) {
            Node parent = requireNonNull(mention.parent());
            // In Java's `cells[i] = x` the assignment is one level further out.
            Mutation change = Mutation.at(
                    Site.anywhere(parent.parent() instanceof Assign cell && cell.target() == parent ? cell : parent),
                    symbols);
            if (change != null && change.target().node() == mention) {
                found.add(change);
            }
        }
        return found;
    }

    private boolean isChangedBy(Task task, Variable field) {
        return Mutation.among(task.code(), symbols).stream()
                .anyMatch(change -> symbols.variable(change.target().node()) == field);
    }

    /** Every process runs a class's own initializers. */
    private static boolean initializes(Node write, ClassDecl owner, boolean isStatic) {
        Routine around = write.methodAround();
        return around == owner
                || (around instanceof Method method && method.isConstructor() && method.parent() == owner && !isStatic);
    }

    private boolean gives(Mutation change) {
        Node write = change.site().node();
        return write instanceof Assign assign
                ? !assign.isPlain() || !isDefault(assign.value())
                : symbols.hasTrait(write, MethodTrait.GROWS)
                        || symbols.hasTrait(write, MethodTrait.GROWS_ALL)
                        || symbols.hasTrait(write, MethodTrait.LOADS);
    }

    private boolean follows(Node write, Task task) {
        Node operation = task.operation().call();
        return task.operation().has(SparkTrait.ACTION)
                && write.routine() == operation.routine()
                && operation.span().isBefore(write.span())
                && flow.loops().around(Site.anywhere(write), null).isEmpty();
    }

    private static boolean isDefault(@Nullable Node value) {
        return value == null
                || (value instanceof Literal literal
                        && (literal.value() == null
                                || literal.value().equals(false)
                                || (literal.value() instanceof Number number && number.doubleValue() == 0)));
    }
}
