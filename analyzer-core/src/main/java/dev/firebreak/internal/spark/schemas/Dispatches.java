package dev.firebreak.internal.spark.schemas;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.flow.Site;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.Call;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells where a Dataset's origins may not be its own. A method that overrides another is taken to get the arguments of
 * every call of that one, although each call runs only one implementation.
 */
final class Dispatches {
    private final Flow flow;

    Dispatches(Flow flow) {
        this.flow = flow;
    }

    boolean mayMislead(Site data) {
        return mayMislead(flow.origins().of(data), data);
    }

    boolean mayMislead(List<Site> origins, Site use) {
        Routine user = use.outermost().node().methodAround();
        return origins.stream()
                .filter(origin -> origin.node() instanceof Call)
                .map(origin -> origin.outermost().node().methodAround())
                .anyMatch(maker -> passesOverride(user, maker, new HashSet<>()));
    }

    private boolean passesOverride(@Nullable Routine user, @Nullable Routine maker, Set<Routine> seen) {
        if (user == maker || !(user instanceof Method method) || !takesData(method) || !seen.add(method)) {
            return false;
        }
        return overrides(method)
                || flow.references().callers(method).stream()
                        .anyMatch(caller -> passesOverride(caller.methodAround(), maker, seen));
    }

    private boolean takesData(Method method) {
        return method.parameters().stream()
                .map(flow.symbols()::libraryTypeOf)
                .anyMatch(type -> !type.isScalar() && !SparkApi.isEntryPoint(type));
    }

    private boolean overrides(Method method) {
        return method.parent() instanceof ClassDecl owner
                && flow.symbols().names().ancestry(Type.of(owner, List.of())).stream()
                        .map(Type::decl)
                        .anyMatch(ancestor -> ancestor != null
                                && ancestor != owner
                                && !ancestor.declared(method.name()).isEmpty());
    }
}
