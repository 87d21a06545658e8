package dev.firebreak.internal.code.symbols;

import dev.firebreak.internal.code.tree.ClassDecl;
import dev.firebreak.internal.code.tree.Node;
import org.jspecify.annotations.Nullable;

/** What a name refers to. */
public sealed interface Target {
    Target NOTHING = new Unresolved();

    /** Nothing in sight declares it. */
    record Unresolved() implements Target {}

    /**
     * A variable or method of the project.
     *
     * @param owner the type that declares it, with the receiver's type arguments
     * @param holder the enclosing class through which an unqualified name found it
     */
    record Declared(Node declaration, Type owner, @Nullable ClassDecl holder) implements Target {}

    /** The making of a case class without {@code new}. */
    record Constructs(ClassDecl type) implements Target {}

    /** A type's or object's own name. */
    record Named(Type type) implements Target {}

    /** A row of a library table. */
    record Listed(Signature signature, Type receiver) implements Target {}

    /** A member of a compiled class. */
    record Compiled(Type owner, Type result, boolean isStatic) implements Target {}
}
