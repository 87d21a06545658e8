package dev.firebreak.internal.code.tree;

import java.util.List;
import java.util.Set;

/**
 * The library whose use is being checked, as far as reading code depends on it.
 *
 * @param packageName the package that holds all of it
 * @param dataFamilies the families, in its table, of the types that hold its data
 * @param dataMethods the methods that such a type is known by, and so is a project's own wrapper of it
 * @param quotedNameType the type of Scala's {@code $"name"}
 * @param scripts what its shell puts in a script's scope
 */
public record Framework(
        String packageName,
        Set<String> dataFamilies,
        List<String> dataMethods,
        String quotedNameType,
        Prelude scripts) {

    /** What a script sees without declaring it. */
    public record Prelude(List<String> wildcardImports, List<Value> values) {
        public static final Prelude NONE = new Prelude(List.of(), List.of());
    }

    public record Value(String name, String type) {}

    /** Whether a qualified name, or an import, is within it. */
    public boolean owns(String name) {
        return name.startsWith(packageName);
    }

    public boolean isImportedBy(Unit unit) {
        return unit.imports().stream().anyMatch(imported -> owns(imported.path()));
    }

    public boolean isMirroredBy(ClassDecl type) {
        return dataMethods.stream().noneMatch(name -> type.declared(name).isEmpty());
    }
}
