package dev.firebreak.internal.rules.closures.unsafe;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.model.SparkModel;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.source.Language;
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
import dev.firebreak.internal.code.tree.Variable;
import dev.firebreak.internal.spark.tasks.KnownClasses;
import dev.firebreak.internal.spark.tasks.Task;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where a task works, without a lock, on an unsafe object that its whole executor shares. */
final class SharedUses {
    private static final Set<String> LOCKING =
            Set.of("lock", "tryLock", "lockInterruptibly", "acquire", "acquireUninterruptibly");

    record SharedUse(Site call, Variable field, String className, Level level) {}

    private final Sharers sharers;
    private final Symbols symbols;

    SharedUses(SparkModel model) {
        this.sharers = new Sharers(model);
        this.symbols = model.flow().symbols();
    }

    List<SharedUse> in(Task task) {
        return Stream.concat(
                        task.certainCode().stream().flatMap(site -> at(site, sharers::of).stream()),
                        asFunction(task.function()).stream())
                .filter(use -> task.callsTo(use.call()).stream().noneMatch(step -> mayHoldLock(step.node())))
                .toList();
    }

    private Optional<SharedUse> asFunction(Site function) {
        boolean isMethodValue = function.node() instanceof Call call
                && call.language() == Language.SCALA
                && call.style() != Call.Style.INVOKE;
        return isMethodValue ? at(function, sharers::ofMethodValue) : Optional.empty();
    }

    private Optional<SharedUse> at(Site site, Function<Site, Optional<Sharers.Shared>> sharing) {
        if (!(site.node() instanceof Call call) || call.receiver() == null || !UnsafeClasses.listsMethod(call.name())) {
            return Optional.empty();
        }
        return sharing.apply(site.at(call.receiver())).flatMap(shared -> harmTo(shared, site, call.name()));
    }

    private Optional<SharedUse> harmTo(Sharers.Shared shared, Site site, String method) {
        Set<String> classes =
                shared.made().stream().map(origin -> classOf(origin.node())).collect(Collectors.toSet());
        if (classes.size() != 1) {
            return Optional.empty();
        }
        String className = classes.iterator().next();
        return UnsafeClasses.harmOf(className, method)
                .map(level -> new SharedUse(site, shared.holder(), className, level));
    }

    /** Empty for a class of the project, which may do its own locking, and for an object that is not seen to be made. */
    private String classOf(Node origin) {
        Type type = symbols.typeOf(origin);
        boolean isSeen = !(origin instanceof Variable) && !(origin instanceof New made && made.body() != null);
        return isSeen && type.decl() == null ? KnownClasses.qualified(type.name(), origin) : "";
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
