package dev.firebreak.internal.code.frontend;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import dev.firebreak.internal.code.tree.Unit;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Lowers Java's imports. One of a JDK module stands for those of all its packages. */
final class JavaImports {
    private JavaImports() {}

    static List<Unit.Import> of(CompilationUnit parsed, JavaText text) {
        List<Unit.Import> imports = new ArrayList<>();
        Set<String> packages = new TreeSet<>();
        for (ImportDeclaration imported : parsed.getImports()) {
            if (imported.isModule()) {
                addExports(imported.getNameAsString(), packages);
            } else {
                imports.add(new Unit.Import(
                        imported.getNameAsString(),
                        imported.isAsterisk() ? "" : imported.getName().getIdentifier(),
                        imported.isStatic()
                                ? null
                                : text.span(imported.getRange().orElseThrow())));
            }
        }
        if (parsed.getTypes().stream().anyMatch(JavaDeclarations::isCompact)) {
            addExports("java.base", packages);
        }
        packages.forEach(name -> imports.add(new Unit.Import(name, "")));
        return imports;
    }

    private static void addExports(String name, Set<String> packages) {
        ModuleFinder.ofSystem().find(name).ifPresent(module -> {
            module.descriptor().exports().stream()
                    .filter(exported -> !exported.isQualified())
                    .forEach(exported -> packages.add(exported.source()));
            module.descriptor().requires().stream()
                    .filter(needed -> needed.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                    .forEach(needed -> addExports(needed.name(), packages));
        });
    }
}
