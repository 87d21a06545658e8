package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.project.NameIndex;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Method;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Routine;
import dev.firebreak.internal.code.tree.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the analysis stops in a large code base. General code, which does not name the framework and which many files use, leads
 * to hundreds of further files and seldom tells anything about a job.
 */
final class SearchLimits {
    private static final int FEW_FILES = 4;
    private static final int MANY_FILES = 12;
    private static final int MANY_FILES_OF_FRAMEWORK_CODE = 40;

    private final NameIndex index;
    private final Symbols symbols;
    private final Map<Unit, Boolean> namesFramework = new HashMap<>();

    SearchLimits(NameIndex index, Symbols symbols) {
        this.index = index;
        this.symbols = symbols;
    }

    /** Whether so many files name a class that looking through them costs more than it can tell. */
    boolean isWidelyUsed(ClassDecl type) {
        return filesNaming(type) > (namesFramework(type.unit()) ? MANY_FILES_OF_FRAMEWORK_CODE : MANY_FILES);
    }

    /** A job's calls into general code are followed, but not those from there to more general code. */
    boolean isBeyond(Routine callee, Node call) {
        ClassDecl owner = owner(callee);
        return owner != null
                && callee.unit() != call.unit()
                && !namesFramework(call.unit())
                && !namesFramework(callee.unit())
                && isWidelyUsed(owner)
                && !symbols.framework().isMirroredBy(owner)
                && !takesWrappedData(callee);
    }

    /** A project's own wrapper of the data is used everywhere, and yet is what its jobs are written in. */
    private boolean takesWrappedData(Routine callee) {
        return callee.parameters().stream()
                .map(parameter -> symbols.typeOf(parameter).decl())
                .anyMatch(type -> type != null && symbols.framework().isMirroredBy(type));
    }

    /** The callers of general code are many, far away, and seldom the one that is meant. Only the framework's own objects are worth that search. */
    boolean isWorthTracing(Node typed, Routine routine) {
        return !isGeneral(routine)
                || symbols.framework().owns(symbols.typeOf(typed).name());
    }

    private boolean isGeneral(Routine routine) {
        ClassDecl owner = owner(routine);
        if (owner == null || owner.name().isEmpty()) {
            return false;
        }
        if (namesFramework(routine.unit())) {
            return isWidelyUsed(owner) && !(routine instanceof Method method && method.is(Modifier.PRIVATE));
        }
        return symbols.names().ancestry(Type.of(owner, List.of())).stream()
                .map(Type::decl)
                .anyMatch(type -> type != null && filesNaming(type) > (type == owner ? FEW_FILES : MANY_FILES));
    }

    private static @Nullable ClassDecl owner(Routine routine) {
        return routine instanceof ClassDecl type ? type : routine.parent() instanceof ClassDecl type ? type : null;
    }

    private int filesNaming(ClassDecl type) {
        return index.mentioning(type.name()).size();
    }

    private boolean namesFramework(Unit unit) {
        return namesFramework.computeIfAbsent(unit, symbols.framework()::isImportedBy);
    }
}
