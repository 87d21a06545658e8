package dev.firebreak.internal.spark.tasks;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.Type;
import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Modifier;
import dev.firebreak.internal.code.tree.Node;
import dev.firebreak.internal.code.tree.Unit;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** Tells from its supertypes that a class is not Serializable. */
public final class Inheritance {
    private final Flow flow;
    private final Symbols symbols;

    public Inheritance(Flow flow) {
        this.flow = flow;
        this.symbols = flow.symbols();
    }

    /** Whether the project has no class that extends a library's type and may be Serializable. */
    public boolean hasOnlyPlainHeirs(String libraryType, Unit from) {
        return flow.references().extending(libraryType.substring(libraryType.lastIndexOf('.') + 1), from).stream()
                .allMatch(this::isPlain);
    }

    /** Of an object known only by its class, every class that it can have in the project must be refused. */
    public boolean areAllPlain(ClassDecl type) {
        if (!isPlain(type)) {
            return false;
        }
        List<ClassDecl> concrete = Stream.concat(Stream.of(type), flow.references().subclasses(type).stream())
                .filter(Inheritance::isConcrete)
                .toList();
        return !concrete.isEmpty()
                && flow.references().sawAllOf(type)
                && concrete.stream().allMatch(this::isPlain);
    }

    public static boolean isConcrete(ClassDecl type) {
        return type.kind() != ClassDecl.Kind.INTERFACE && !type.is(Modifier.ABSTRACT);
    }

    /** Whether all that a class inherits from is known, and none of it is Serializable. */
    public boolean isPlain(ClassDecl type) {
        if (type.kind() == ClassDecl.Kind.OBJECT) {
            // Scala makes the companion of a Serializable class Serializable too.
            ClassDecl companion =
                    symbols.names().find(type.qualifiedName(), type, false).decl();
            if (companion != null && companion.kind() != ClassDecl.Kind.OBJECT && !isPlain(companion)) {
                return false;
            }
        }
        return isPlain(Type.of(type, List.of()), type);
    }

    public boolean isPlain(Type type, Node at) {
        return symbols.names().ancestry(type).stream().allMatch(ancestor -> {
            ClassDecl own = ancestor.decl();
            if (own != null) {
                return own.kind() != ClassDecl.Kind.ENUM
                        && !(own.is(Modifier.DATA) && own.language() == Language.SCALA)
                        && symbols.implementation(own, "writeReplace", 0) == null;
            }
            String name = KnownClasses.qualified(ancestor.name(), at);
            Class<?> compiled = KnownClasses.inJdk(name);
            return compiled != null
                    ? !Serializable.class.isAssignableFrom(compiled)
                    : KnownClasses.has(name, ClassTrait.PLAIN)
                            || KnownClasses.has(name, ClassTrait.NEVER)
                            || LibraryClasses.isPlain(name)
                            || symbols.names().isCompiled(ancestor);
        });
    }
}
