package dev.firebreak.internal.rules.closures.unsafe;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Block;
import dev.firebreak.internal.code.tree.Branch;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.New;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.KnownClasses;
import dev.firebreak.internal.spark.tasks.Owners;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds where a task works, without a lock, on an unsafe object that its whole executor shares. */
final class SharedUses {
    private static final Set<String> LOCKING =
            Set.of("lock", "tryLock", "lockInterruptibly", "acquire", "acquireUninterruptibly");

    record SharedUse(Site call, Variable field, String className, Level level) {}

    private final SparkModel model;
    private final Symbols symbols;

    SharedUses(SparkModel model) {
        this.model = model;
        this.symbols = model.flow().symbols();
    }

    List<SharedUse> in(Task task) {
        return task.certainCode().stream()
                .flatMap(site -> at(site).stream())
                .filter(use -> task.callsTo(use.call()).stream().noneMatch(step -> mayHoldLock(step.node())))
                .toList();
    }

    private Optional<SharedUse> at(Site site) {
        if (!(site.node() instanceof Call call) || call.receiver() == null || !UnsafeClasses.listsMethod(call.name())) {
            return Optional.empty();
        }
        Site receiver = site.at(call.receiver());
        Variable field = model.owners()
                .of(receiver)
                .filter(root ->
                        root.kind() == Owners.Kind.STATIC && root.site().frame().isRemote())
                .map(root -> symbols.variable(root.site().node()))
                .filter(SharedUses::isOneForEachJvm)
                .orElse(null);
        if (field == null) {
            return Optional.empty();
        }
        List<Site> origins = model.flow().origins().of(receiver);
        Set<String> classes =
                origins.stream().map(origin -> classOf(origin.node())).collect(Collectors.toSet());
        if (classes.size() != 1 || !isHeldBy(field, origins)) {
            return Optional.empty();
        }
        String className = classes.iterator().next();
        return UnsafeClasses.harmOf(className, call.name()).map(level -> new SharedUse(site, field, className, level));
    }

    /** The field must hold the very object, and not a pool or a {@code ThreadLocal} that gives it. */
    private boolean isHeldBy(Variable field, List<Site> origins) {
        Set<Node> held = model
                .flow()
                .origins()
                .field(field, Site.anywhere(requireNonNull(field.parent())), assignment -> true)
                .stream()
                .map(Site::node)
                .collect(Collectors.toSet());
        return origins.stream().map(Site::node).allMatch(held::contains);
    }

    /** Empty for a class of the project, which may do its own locking, and for an object that is not seen to be made. */
    private String classOf(Node origin) {
        Type type = symbols.typeOf(origin);
        boolean isSeen = !(origin instanceof Variable) && !(origin instanceof New made && made.body() != null);
        return isSeen && type.decl() == null ? KnownClasses.qualified(type.name(), origin) : "";
    }

    /** An {@code object} inside a class or a method is copied with its task, and an {@code App} sets no field on an executor. */
    private static boolean isOneForEachJvm(Variable field) {
        if (!field.is(Modifier.STATIC) || !(field.parent() instanceof ClassDecl owner)) {
            return false;
        }
        if (owner.kind() != ClassDecl.Kind.OBJECT) {
            return true;
        }
        for (Routine around = owner.routine(); around != null; around = around.routine()) {
            if (!(around instanceof ClassDecl outer) || outer.kind() != ClassDecl.Kind.OBJECT) {
                return false;
            }
        }
        return owner.shape().supertypes().stream()
                .noneMatch(parent -> parent.simpleName().equals("App"));
    }

    private boolean mayHoldLock(Node code) {
        for (Node around = code; around != null && !(around instanceof ClassDecl); around = around.parent()) {
            boolean locks = around instanceof Block block
                    && (block.isLocked() || block.children().stream().anyMatch(SharedUses::takesLock));
            if (locks
                    || (around instanceof Method method && method.is(Modifier.SYNCHRONIZED))
                    || (around != code && lendsLock(around))) {
                return true;
            }
        }
        return false;
    }

    private static boolean takesLock(Node statement) {
        Node first = statement instanceof Branch branch ? branch.test() : statement;
        return first instanceof Call call && LOCKING.contains(call.name());
    }

    /** A helper such as {@code withLock(...)}, which runs the code that it is given. */
    private boolean lendsLock(Node node) {
        if (!(node instanceof Call call)) {
            return false;
        }
        Method helper = symbols.method(call);
        if (helper == null) {
            return call.style() == Call.Style.CONTINUED && call.receiver() != null && lendsLock(call.receiver());
        }
        return helper.is(Modifier.SYNCHRONIZED)
                || helper.descendants().stream()
                        .anyMatch(part -> takesLock(part) || (part instanceof Block block && block.isLocked()));
    }
}
