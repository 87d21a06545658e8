package dev.firebreak.internal.flow;

import dev.firebreak.internal.project.NameIndex;
import dev.firebreak.internal.symbols.Symbols;
import dev.firebreak.internal.symbols.Type;
import dev.firebreak.internal.tree.ClassDecl;
import dev.firebreak.internal.tree.Method;
import dev.firebreak.internal.tree.Modifier;
import dev.firebreak.internal.tree.Node;
import dev.firebreak.internal.tree.Routine;
import dev.firebreak.internal.tree.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the analysis stops in a large code base. General code, which does not name Spark and which many files use, leads
 * to hundreds of further files and seldom tells anything about a job.
 */
final class Horizon {
    private static final int FEW_FILES = 4;
    private static final int MANY_FILES = 12;
    private static final int MANY_FILES_OF_SPARK_CODE = 40;

    private final NameIndex index;
    private final Symbols symbols;
    private final Map<Unit, Boolean> namesSpark = new HashMap<>();

    Horizon(NameIndex index, Symbols symbols) {
        this.index = index;
        this.symbols = symbols;
    }

    /** Whether so many files name a class that looking through them costs more than it can tell. */
    boolean isWidelyUsed(ClassDecl type) {
        return filesNaming(type) > (namesSpark(type.unit()) ? MANY_FILES_OF_SPARK_CODE : MANY_FILES);
    }

    /** A job's calls into general code are followed, but not those from there to more general code. */
    boolean isBeyond(Routine callee, Node call) {
        ClassDecl owner = owner(callee);
        return owner != null
                && callee.unit() != call.unit()
                && !namesSpark(call.unit())
                && !namesSpark(callee.unit())
                && isWidelyUsed(owner)
                && !mirrorsDataset(owner)
                && !takesWrappedData(callee);
    }

    private boolean takesWrappedData(Routine callee) {
        return callee.parameters().stream()
                .map(parameter -> symbols.typeOf(parameter).decl())
                .anyMatch(type -> type != null && mirrorsDataset(type));
    }

    /** A project's own interface to its datasets is used everywhere, and yet is what its jobs are written in. */
    static boolean mirrorsDataset(ClassDecl type) {
        return Stream.of("cache", "count", "filter", "join")
                .noneMatch(name -> type.declared(name).isEmpty());
    }

    /** The callers of general code are many, far away, and seldom the one that is meant. Only Spark's own objects are worth that search. */
    boolean isWorthTracing(Node typed, Routine routine) {
        return !isGeneral(routine) || symbols.typeOf(typed).name().startsWith("org.apache.spark.");
    }

    private boolean isGeneral(Routine routine) {
        ClassDecl owner = owner(routine);
        if (owner == null || owner.name().isEmpty()) {
            return false;
        }
        if (namesSpark(routine.unit())) {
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

    private boolean namesSpark(Unit unit) {
        return namesSpark.computeIfAbsent(
                unit,
                key -> unit.imports().stream()
                        .anyMatch(imported -> imported.path().startsWith("org.apache.spark")));
    }
}
